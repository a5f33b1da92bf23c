/**
 * Spreads sites over several daemons. Pekko decides who is a member and which member runs a site;
 * the store has the last word on both. A daemon that works alone starts none of this.
 */
@NullMarked
package io.perennial.daemon.cluster;

import org.jspecify.annotations.NullMarked;
