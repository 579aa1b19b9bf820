/**
 * Typed text to a model, with notices and positioned errors.
 *
 * <p>Text passes through four stages, each of which remembers where a character was typed. {@code Lexer} makes tokens
 * of it once comments, Unicode and LaTeX are out of the way. {@code StatementSplitter} and {@code Declarations} find
 * what it declares. {@code NameResolver} then knows enough to split runs of letters, and {@code Parser} builds the
 * formulas.
 */
@NullMarked
package org.nsfdlab.input;

import org.jspecify.annotations.NullMarked;
