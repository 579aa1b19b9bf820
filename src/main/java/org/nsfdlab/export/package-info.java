/** What a user takes away: scripts that run the scheme, the derivation in LaTeX, and the runs as CSV. */
@NullMarked
package org.nsfdlab.export;

import org.jspecify.annotations.NullMarked;
