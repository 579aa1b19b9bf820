/** The immutable expression tree with exact numbers, its printers, and fast evaluation. */
@NullMarked
package org.nsfdlab.expr;

import org.jspecify.annotations.NullMarked;
