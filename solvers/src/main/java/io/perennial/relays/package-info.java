/** Which nodes need an unlimited relay beside them for a site to last. */
@NullMarked
package io.perennial.relays;

import org.jspecify.annotations.NullMarked;
