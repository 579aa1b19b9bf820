/** The schemes, their runs, the reference solution and convergence. */
@NullMarked
package org.nsfdlab.numerics;

import org.jspecify.annotations.NullMarked;
