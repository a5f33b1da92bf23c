/** Routes of whole packets that even out the nodes' net energy. Internal to the planner. */
@NullMarked
package io.perennial.balance;

import org.jspecify.annotations.NullMarked;
