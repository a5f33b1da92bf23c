/** The experiments on relays. */
@NullMarked
package io.perennial.daemon.reproduce.djenouri;

import org.jspecify.annotations.NullMarked;
