/** Durable state in SQLite or PostgreSQL. Start at {@link Database}. */
@NullMarked
package io.perennial.daemon.store;

import org.jspecify.annotations.NullMarked;
