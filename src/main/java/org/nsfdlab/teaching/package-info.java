/** The gallery, the paper's examples, lessons and exercises. */
@NullMarked
package org.nsfdlab.teaching;

import org.jspecify.annotations.NullMarked;
