/** What keeps sites from being under control, for {@code /readyz} and the metrics alike. */
@NullMarked
package io.perennial.daemon.health;

import org.jspecify.annotations.NullMarked;
