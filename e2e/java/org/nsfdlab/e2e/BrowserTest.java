package org.nsfdlab.e2e;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.nsfdlab.lab.Query;

/** Drives the packaged jar in a browser, and fails any test that leaves an error in the console. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class BrowserTest {
    final Browser browser = new Browser();

    void open(String route) {
        browser.open(PackagedApp.shared().url() + route);
    }

    void open(String route, Query query) {
        open(route + "?" + query.encoded());
    }

    /** The open page has no axe violation in either theme, and fits a phone and a laptop at 200% zoom. */
    void assertUsableByEveryone() {
        assertEquals(List.of(), browser.accessibilityViolations(), "light theme, " + browser.address());
        for (int width : List.of(683, 390)) {
            browser.resize(width, 844);
            settle();
            assertFalse(browser.scrollsSideways(), "at " + width + " px, " + browser.address());
        }
        browser.useTheme("dark");
        settle();
        assertEquals(List.of(), browser.accessibilityViolations(), "dark theme on a phone, " + browser.address());
        resetScreen();
    }

    /** Charts and scrolling regions adapt on the frames after a resize. */
    void settle() {
        browser.driver()
                .executeAsyncScript(
                        "const next = n => n ? requestAnimationFrame(() => next(n - 1)) : arguments[0](); document.fonts.ready.then(() => next(4));");
    }

    @BeforeEach
    void resetScreen() {
        browser.resize(1366, 768);
        browser.useTheme("light");
    }

    @AfterEach
    void assertNoErrors() {
        assertEquals(List.of(), browser.errors());
    }

    @AfterAll
    void closeBrowser() {
        browser.close();
    }
}
