/** Public API: the study of Gebbran et al., by both methods, beside their published figures. */
package org.fairfeeder.study;
