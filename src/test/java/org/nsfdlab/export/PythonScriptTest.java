package org.nsfdlab.export;

class PythonScriptTest extends ScriptContract {
    PythonScriptTest() {
        super(Language.PYTHON, ".py", "python3");
    }
}
