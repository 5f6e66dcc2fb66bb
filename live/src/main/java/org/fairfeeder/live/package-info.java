/** The coordinator and the homes as separate programs, which talk through an MQTT broker. */
package org.fairfeeder.live;
