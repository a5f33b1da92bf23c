/** The HTTP API and the page's files. */
@NullMarked
package io.perennial.daemon.http;

import org.jspecify.annotations.NullMarked;
