package dev.nowait.line;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Bad days with known answers. */
class FloorCasesTest {
    @TestFactory
    Stream<DynamicTest> eachBadDayGivesItsAnswer() throws IOException {
        return CaseFolder.tests("floor");
    }

    @TestFactory
    Stream<DynamicTest> noCleaningIsSkippedAndNoWorkIsCutOrMoved() throws IOException {
        return CaseFolder.tests("faults");
    }
}
