package org.nsfdlab.teaching;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsfdlab.algebra.Status;
import org.nsfdlab.derivation.ClosedForm;
import org.nsfdlab.derivation.Representation;
import org.nsfdlab.derivation.ScalarDerivation;
import org.nsfdlab.expr.Decimals;
import org.nsfdlab.lab.Experiment;
import org.nsfdlab.lab.Lab;
import org.nsfdlab.lab.Query;

class WorksheetTest {
    private static final Student LOGISTIC = Student.given("2y - y^2");

    @Test
    void aStageOpensWhenTheOneBeforeIsSettled() {
        assertEquals("OPEN LOCKED LOCKED LOCKED LOCKED", states(LOGISTIC.writes("equilibria", "2")));
        assertEquals("SOLVED OPEN LOCKED LOCKED LOCKED", states(LOGISTIC.writes("equilibria", "0, 2")));
        assertEquals("SHOWN SOLVED OPEN LOCKED LOCKED", states(LOGISTIC.splits("2y", "-y")));
    }

    @Test
    void aBlankSheetDoesNotAskForASplitThatCannotExist() {
        assertEquals("OPEN GIVEN LOCKED LOCKED LOCKED", states(Student.given("y(1 - y) - 0.1")));
    }

    @Test
    void equilibriaWithNoSmallestAreNotAskedFor() {
        assertEquals(
                Task.State.GIVEN,
                Student.given("sin(1/y)").task(Stage.EQUILIBRIA).state());
    }

    @Test
    void nothingIsShownUnasked() {
        for (Task task : LOGISTIC.writes("equilibria", "0, 2")
                .writes("plus", "y")
                .sheet()
                .tasks()) {
            assertNull(task.solution());
        }
    }

    @Test
    void laterAnswersAreJudgedAgainstTheStudentsOwnSplit() {
        Student usual = LOGISTIC.splits("2y", "-y").sees(Stage.UPDATE).writes("denominator", "h + h^2");
        Student shifted = usual.splits("3y", "-y - 1");

        assertEquals("PROVED", usual.mark(Stage.DENOMINATOR));
        assertEquals(
                "WRONG curvature", shifted.writes("denominator", "h + 3h^2").mark(Stage.DENOMINATOR));
        assertEquals("PROVED", shifted.writes("denominator", "h + 2h^2").mark(Stage.DENOMINATOR));
    }

    @Test
    void theChoicesGiveADerivationOfOrder2() {
        Student student = LOGISTIC.splits("3y", "-y - 1").sees(Stage.UPDATE).writes("denominator", "h + 2h^2");
        Query query = student.sheet().withChoices(Query.of("2y - y^2"));

        assertEquals("h + 2*h^2", query.get("phi"));
        assertEquals(
                Status.PROVED,
                new Lab().open(query).derivation().checks().order2().status());
    }

    @Test
    void anUnreadableAnswerIsKeptAndItsMistakePlaced() {
        Task task = LOGISTIC.writes("equilibria", "0, 2 + q").task(Stage.EQUILIBRIA);
        Task.Entry entry = task.entries().get(0);

        assertEquals("0, 2 + q", entry.typed());
        assertEquals(8, Objects.requireNonNull(entry.fault()).column().orElseThrow());
        assertNull(task.feedback());
    }

    @Test
    void theMethodsSymbolsGiveWayToTheModels() {
        Student student = Student.given("N' = beta N - h phi N^2; beta = 2; h = 3; phi = 1/2")
                .splits("beta N", "-h phi N")
                .writes("update", "(N + phi_hat beta N)/(1 + phi_hat h phi N)")
                .writes("denominator", "(exp(beta dt) - 1)/beta");

        assertEquals("PROVED", student.mark(Stage.UPDATE));
        assertEquals("PROVED", student.mark(Stage.DENOMINATOR));
        assertTrue(student.task(Stage.DENOMINATOR).entries().get(0).help().contains("dt"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            y(1 - y) - 0.1    ¦ SHOWN GIVEN SHOWN SHOWN SHOWN
            1 + y^2           ¦ SHOWN SHOWN SHOWN SHOWN GIVEN
            -1                ¦ SHOWN GIVEN SHOWN SHOWN GIVEN
            y' = 0            ¦ GIVEN SHOWN SHOWN SHOWN SHOWN
            max(0, 1 - y)     ¦ GIVEN SHOWN SHOWN SHOWN SHOWN
            sin(pi y)         ¦ SHOWN SHOWN SHOWN SHOWN SHOWN
            y ln(3/y)         ¦ SHOWN SHOWN SHOWN SHOWN SHOWN
            -sqrt(y)          ¦ SHOWN SHOWN SHOWN SHOWN SHOWN
            (1 - y)^1.2       ¦ SHOWN SHOWN SHOWN SHOWN SHOWN
            1/y               ¦ SHOWN SHOWN SHOWN SHOWN GIVEN
            """)
    void aBrokenHypothesisIsNoDeadEnd(String equation, String states) {
        assertEquals(states, states(Student.given(equation).sees(Stage.values())));
    }

    @Test
    void whatIsShownForTheGalleryIsMarkedRightWhenTyped() {
        List<Experiment> singles = Course.builtIn().entries().stream()
                .map(entry -> new Lab().open(entry.query().only(List.of("eq", "params"))))
                .filter(experiment -> experiment.model().size() == 1)
                .toList();
        assertTrue(singles.size() > 5);
        for (Experiment experiment : singles) {
            assertSolvable(new Student(new Exercise((ScalarDerivation) experiment.derivation()), Query.EMPTY));
        }
    }

    @Property(tries = 30, seed = "6")
    void whatIsShownForARandomExerciseIsMarkedRightWhenTyped(
            @ForAll int seed, @ForAll @IntRange(min = 1, max = 3) int level) {
        Student student = Student.given(RandomExercise.equation(Integer.toString(seed), level));

        assertEquals(Status.PROVED, student.exercise().line().hyperbolic().status());
        assertEquals("SOLVED SOLVED SOLVED SOLVED OPEN", assertSolvable(student));
    }

    private static String assertSolvable(Student blank) {
        Exercise exercise = blank.exercise();
        ClosedForm scheme = exercise.usualScheme();
        Representation parts = scheme.representation();
        String equilibria = exercise.asked().stream()
                .map(point -> Decimals.significant(point.at(), 5))
                .collect(Collectors.joining(", "));
        String states = states(blank.writes("equilibria", equilibria.isEmpty() ? "none" : equilibria)
                .writes("plus", parts.plus().toString())
                .writes("minus", parts.minus().toString())
                .writes("weight", parts.beta().toString())
                .writes(
                        "update",
                        new UpdateJudge(exercise, parts.plus(), parts.minus())
                                .solution(parts.beta())
                                .toString())
                .writes("denominator", scheme.derivedPhi().toString()));
        assertTrue(states.matches("((SOLVED|GIVEN) ){4}(OPEN|GIVEN)"), exercise.f() + ": " + states);
        return states;
    }

    @Test
    void aSystemGivesOneExerciseForEachEquation() {
        Experiment forced = new Lab().open(Query.of("x' = a - x y sin(t)^2; y' = x y - y; a = 2; x(0) = 3; y(0) = 0"));
        List<Query> singles = SingleEquations.of(forced.model(), forced.start());

        assertEquals(
                List.of("a=2; y=1; tau=1", "x=3"),
                singles.stream().map(query -> query.get("params")).toList());
        singles.forEach(query -> assertEquals(1, new Lab().open(query).model().size()));
    }

    private static String states(Student student) {
        return student.sheet().tasks().stream().map(task -> task.state().name()).collect(Collectors.joining(" "));
    }
}
