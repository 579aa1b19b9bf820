/** Representation, scheme, denominator and checks: the steps as data, with no HTML. */
@NullMarked
package org.nsfdlab.derivation;

import org.jspecify.annotations.NullMarked;
