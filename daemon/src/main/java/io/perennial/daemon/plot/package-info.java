/** Pages of plots that need no script. Internal to the daemon. */
@NullMarked
package io.perennial.daemon.plot;

import org.jspecify.annotations.NullMarked;
