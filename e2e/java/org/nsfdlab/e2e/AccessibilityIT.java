package org.nsfdlab.e2e;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsfdlab.teaching.Course;
import org.openqa.selenium.Keys;

class AccessibilityIT extends BrowserTest {
    @ParameterizedTest
    @ValueSource(strings = {"/", "/paper", "/embed?eq=y-y%5E3"})
    void pagesAreUsableByEveryone(String route) {
        open(route);
        assertUsableByEveryone();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/derive?eq=y%2B*2&h=1", "/nowhere"})
    void soAreRefusals(String route) {
        open(route);
        assertUsableByEveryone();
        assertTrue(browser.errors().stream().allMatch(error -> error.contains("status of 40")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "eq=10/(1%2By%5E4)-y&h=3&y0=0.5&view=representations",
                "eq=y+ln(3/y)&phi=h&view=cobweb",
                "eq=sin(y)&rep=optimal&view=scorecard",
                "eq=S'%3D-b*S*I%2BR;I'%3Db*S*I-I;R'%3DI-R&view=conservation"
            })
    void soAreDerivationsWithEverythingOpen(String query) {
        open("/derive?" + query);
        browser.find("#panel .panel");
        browser.script("document.querySelectorAll('details').forEach(details => details.open = true)");
        browser.find(".qr");
        settle();
        assertUsableByEveryone();
    }

    @Test
    void everyGalleryModelTypesetsWithMathThatAScreenReaderCanRead() {
        for (Course.Entry entry : Course.builtIn().entries()) {
            open("/derive", entry.query());
            assertTrue(browser.all(".formula").size() > 15);
            assertEquals(
                    0L,
                    browser.script(
                            "return [...document.querySelectorAll('.formula, .tex')].filter(e => !e.querySelector('math')).length"),
                    entry.name());
        }
    }

    @Test
    void projectorModeEnlargesTheTypeAndLastsAcrossPages() {
        open("/");
        browser.find("#projector").sendKeys(Keys.ENTER);
        open("/derive?eq=2y-y%5E2");
        settle();
        assertEquals("22.4px", browser.find("html").getCssValue("font-size"));
        assertFalse(browser.scrollsSideways());
        browser.click("#projector");
        assertEquals("16px", browser.find("html").getCssValue("font-size"));
    }
}
