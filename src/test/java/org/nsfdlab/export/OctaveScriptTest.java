package org.nsfdlab.export;

import org.junit.jupiter.api.Tag;

@Tag("other-languages")
class OctaveScriptTest extends ScriptContract {
    OctaveScriptTest() {
        super(Language.MATLAB, ".m", "octave", "--no-window-system", "--norc", "--no-history", "--quiet");
    }
}
