package org.nsfdlab.export;

import org.junit.jupiter.api.Tag;

@Tag("other-languages")
class RScriptTest extends ScriptContract {
    RScriptTest() {
        super(Language.R, ".R", "Rscript", "--vanilla");
    }
}
