/** Users' files: decoding their text, reading YAML, and saying what is wrong by file and line. */
@NullMarked
package wolfwatt.input;

import org.jspecify.annotations.NullMarked;
