/** Derivatives, tidy forms, real roots, interval bounds and sign proofs. */
@NullMarked
package org.nsfdlab.algebra;

import org.jspecify.annotations.NullMarked;
