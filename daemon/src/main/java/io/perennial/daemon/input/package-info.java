/**
 * Reads text files as people save them: any encoding, delimiter or decimal mark, with errors that
 * know their line. Internal to the readers of files, and free to change in any release.
 */
@NullMarked
package io.perennial.daemon.input;

import org.jspecify.annotations.NullMarked;
