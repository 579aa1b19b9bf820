package org.nsfdlab.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsfdlab.Fixtures.query;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import com.sun.net.httpserver.HttpServer;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.nsfdlab.lab.Query;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;

class SharingIT extends BrowserTest {
    private static final Query MODEL = query("x_1' = r*x_1*(1 - x_1/K)", "params=r=2; K=5", "y0=1", "h=0.5", "T=5");

    private String share(String field) {
        open("/derive", MODEL);
        browser.type("#parameter-K", "8", Keys.ENTER);
        browser.waitUntil(() -> browser.address().contains("K%3D8"));
        browser.click("#sharing summary");
        return browser.find(field).getDomProperty("value");
    }

    private String clipboard() {
        browser.waitForText("#announcer", "Copied");
        browser.driver()
                .executeCdpCommand(
                        "Browser.grantPermissions",
                        Map.of("permissions", List.of("clipboardReadWrite", "clipboardSanitizedWrite")));
        return (String) browser.driver().executeAsyncScript("navigator.clipboard.readText().then(arguments[0])");
    }

    @Test
    void aSharedLinkOpensTheSamePageInAFreshBrowser() throws Exception {
        String link = share("#share-link");
        assertTrue(
                link.matches("http://[0-9.:]+/derive\\?[A-Za-z0-9%&=+.-]+[A-Za-z0-9]"),
                "safe in Markdown and email: " + link);
        browser.click("[data-copy=share-link]");
        assertEquals(link, clipboard());
        // Whole pixels and a known layout, because ZXing's search for a code within a picture misses some.
        browser.script(
                "const qr = document.querySelector('.qr'); qr.style.width = qr.style.height = `${4 * qr.viewBox.baseVal.width}px`; qr.scrollIntoView({block: 'center'})");
        assertEquals(link, decode(browser.find(".qr").getScreenshotAs(OutputType.BYTES)));
        assertTrue(browser.find("a[href*='/export/py']").getDomProperty("href").contains("K%3D8"));
        try (Browser fresh = new Browser()) {
            fresh.open(link);
            fresh.waitUntil(() -> !fresh.series("comparison", "NSFD", "y").isEmpty());
            assertEquals(browser.series("comparison", "NSFD", "y"), fresh.series("comparison", "NSFD", "y"));
            assertTrue(fresh.latex("#read-as").contains("K = 8"));
        }
    }

    private static String decode(byte[] png) throws Exception {
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        var source = new RGBLuminanceSource(image.getWidth(), image.getHeight(), pixels);
        return new QRCodeReader()
                .decode(new BinaryBitmap(new HybridBinarizer(source)), Map.of(DecodeHintType.PURE_BARCODE, true))
                .getText();
    }

    @Test
    void aFormulaIsCopiedAsLatex() {
        open("/derive", MODEL);
        browser.find("#step-3 .result .copy").sendKeys(Keys.ENTER);
        assertEquals("\\varphi = \\frac{\\mathrm{e}^{r h} - 1}{r}", clipboard().replaceAll(" +", " "));
    }

    @Test
    void theSnippetWorksOnAnotherOriginAndOtherPagesRefuseFraming() throws Exception {
        String snippet = share("#share-frame");
        byte[] page = ("<!doctype html><link rel=icon href='data:,'>" + snippet
                        + snippet.replace("/embed?", "/derive?").replace("lazy", "eager"))
                .getBytes(UTF_8);
        HttpServer course = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        course.createContext("/", exchange -> {
            exchange.getResponseHeaders().add("Content-Type", "text/html");
            exchange.sendResponseHeaders(200, page.length);
            exchange.getResponseBody().write(page);
            exchange.close();
        });
        course.start();
        try {
            browser.open("http://127.0.0.1:" + course.getAddress().getPort() + "/");
            browser.driver().switchTo().frame(0);
            browser.type("#step", "0.25", Keys.ENTER);
            browser.waitUntil(() -> browser.series("comparison", "NSFD", "x").contains(0.25));
            assertEquals(8, DeriveIT.last(browser.series("comparison", "NSFD", "y")), 0.01);
            browser.driver().switchTo().defaultContent().switchTo().frame(1);
            assertEquals(List.of(), browser.all(".step"));
            browser.driver().switchTo().defaultContent();
            assertEquals(
                    List.of(),
                    browser.errors().stream()
                            .filter(error -> !error.contains("frame-ancestors"))
                            .toList());
        } finally {
            course.stop(0);
        }
    }

    @Test
    void printingOpensEveryStepAndLeavesOutTheControls() {
        open("/derive", MODEL);
        browser.click("#step-through");
        browser.script("window.dispatchEvent(new Event('beforeprint'))");
        browser.driver().executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
        assertEquals("Steps of 0.5, from x_1(0) = 1, up to time 5.", browser.text(".print-only"));
        assertTrue(browser.find("#step-4").isDisplayed()
                && browser.find("#step-3 details p").isDisplayed());
        assertFalse(browser.find("#live").isDisplayed());
        double millimetres = browser.find("#comparison canvas").getRect().getWidth() * 25.4 / 96;
        assertEquals(170, millimetres, 1, "the chart fits A4 within its margins");
    }
}
