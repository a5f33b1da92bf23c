/** What the page tells an operator beyond the plan: a verdict, time left, and energy over time. */
@NullMarked
package io.perennial.daemon.page;

import org.jspecify.annotations.NullMarked;
