package org.jqdisc.tests.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jqdisc.lab.result.ResultFiles;
import org.jqdisc.lab.result.Results;
import org.jqdisc.vm.HostProgram;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The page in headless Chromium, for stored results in which every name is an attempt at markup. */
class ReportIT {
    private static final Path SAMPLE = Path.of("../lab/src/test/resources/results-format-1.json");
    private static final Results RESULTS = ResultFiles.read(SAMPLE);

    private static Path page;
    private static ChromeDriver browser;

    @BeforeAll
    static void start(@TempDir Path directory) {
        page = directory.resolve("report.html");
        Lab.command("report", SAMPLE, "--html", page).orFail("report");
        var driver = new ChromeDriverService.Builder()
                .usingDriverExecutable(HostProgram.find("chromedriver", "chromium-driver")
                        .path()
                        .toFile())
                .withTimeout(Duration.ofMinutes(2));
        var options = new ChromeOptions()
                .setBinary(HostProgram.find("chromium", "chromium").path().toFile())
                .addArguments("--headless", "--no-sandbox", "--disable-dev-shm-usage", "--disable-gpu")
                .addArguments("--host-resolver-rules=MAP * ~NOTFOUND", "--window-size=1300,900");
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
        browser = new ChromeDriver(driver.build(), options);
    }

    @AfterAll
    static void stop() {
        browser.quit();
    }

    @BeforeEach
    void open() {
        browser.get(page.toUri().toString());
    }

    @AfterEach
    void theConsoleStaysEmptyAndNothingIsFetched() {
        assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
        assertThat(browser.executeScript("return performance.getEntriesByType('resource').length"))
                .isEqualTo(0L);
    }

    @Test
    void namesStayText() {
        assertThat(browser.getTitle()).isEqualTo(RESULTS.title());
        assertThat(texts("#description")).containsExactly(RESULTS.description());
        assertThat(texts("#qdiscs label")).containsExactly("<b>blue</b>", "__proto__");
        assertThat(texts("#figures tbody tr:first-child td")).contains("<b>blue</b>", "<i>bulk</i>", "3.68");
        assertThat(browser.findElements(By.cssSelector("img, b, i"))).isEmpty();
    }

    @Test
    void everySectionHasPlotsWithLinesInThem() {
        assertThat(texts("#sweep figcaption")).contains("<i>bulk</i>: mean delay (ms)", "utilisation (%)");
        assertThat(texts("#time figcaption")).contains("web: goodput (Mbit/s)");
        assertThat(texts("#distributions figcaption")).contains("web: delay by percentile (ms)");
        assertThat(texts("#state figcaption")).contains("pmark", "backlog (bytes)");
        assertThat(browser.executeScript("""
                const isColoured = (pixels, i) => i % 4 === 0 && Math.abs(pixels[i] - pixels[i + 2]) > 100;
                return [...document.querySelectorAll("figure")].filter((figure) => {
                  const canvas = figure.querySelector("canvas");
                  const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
                  return !pixels.some((_, i) => isColoured(pixels, i));
                }).map((figure) => figure.firstChild.textContent);
                """)).isEqualTo(List.of());
    }

    @Test
    void thePlotsFollowTheReadersChoices() {
        assertThat(firstLines()).containsExactly(storedLine(0), storedLine(1));

        browser.findElements(By.cssSelector("#choices option")).get(1).click();
        assertThat(firstLines()).containsExactly(storedLine(2), storedLine(3));

        browser.findElement(By.cssSelector("#qdiscs input")).click();
        assertThat(firstLines()).containsExactly(storedLine(3));
        assertThat(texts("#state figcaption")).doesNotContain("pmark");
    }

    private static List<Double> storedLine(int run) {
        return RESULTS.runs().get(run).measures().series().measured().get(0).values();
    }

    private static List<List<Double>> firstLines() {
        var lines = (List<?>) browser.executeScript("return sections.time.plots[0].data.slice(1)");
        return lines.stream()
                .map(line -> ((List<?>) line)
                        .stream().map(y -> ((Number) y).doubleValue()).toList())
                .toList();
    }

    private static List<String> texts(String selector) {
        return browser.findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }
}
