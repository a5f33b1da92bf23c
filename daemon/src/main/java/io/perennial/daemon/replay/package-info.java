/**
 * Writes logs of messages, and runs them through the decoders and estimators afterwards. Start at
 * {@link Replay} and {@link Recorder}.
 */
@NullMarked
package io.perennial.daemon.replay;

import org.jspecify.annotations.NullMarked;
