/** Numbers and names as FairFeeder writes them in messages and files. */
package org.fairfeeder.text;
