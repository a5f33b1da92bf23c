/** Maintenance advice as text, JSON and CSV, the same for the command line and the API. */
@NullMarked
package io.perennial.daemon.advice;

import org.jspecify.annotations.NullMarked;
