package dev.nowait;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.junit.ArchTest;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Progress;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Short constructors and factories are for new values. A copy made with one would drop the next field in silence, where
 * the canonical constructor stops compiling.
 */
class CopyRules {
    private static final List<Class<?>> RECORDS =
            List.of(Batch.class, LineSetup.class, Order.class, Operation.class, Progress.class, Downtime.class);

    /** It strips an operation only to see whether anything was lost. */
    private static final String COMPARISON = "Routes.fitsFlowLine";

    @ArchTest
    void noMethodTakesARecordApartAndBuildsOneTheShortWay(JavaClasses classes) {
        Set<String> copiers = new TreeSet<>();
        for (Class<?> record : RECORDS) {
            classes.get(record).getCodeUnits().stream()
                    .filter(maker -> isShort(maker, record))
                    .flatMap(maker -> maker.getCallsOfSelf().stream())
                    .map(JavaAccess::getOrigin)
                    .filter(caller -> componentsRead(caller, record) > 1)
                    .forEach(caller -> copiers.add(caller.getOwner().getSimpleName() + "." + caller.getName()));
        }

        assertThat(copiers).as("use a wither or the canonical constructor").containsExactly(COMPARISON);
    }

    private static boolean isShort(JavaCodeUnit maker, Class<?> record) {
        return maker.isConstructor()
                ? maker.getParameters().size() < record.getRecordComponents().length
                : maker.getModifiers().contains(JavaModifier.STATIC)
                        && maker.getRawReturnType().isEquivalentTo(record);
    }

    private static long componentsRead(JavaCodeUnit method, Class<?> record) {
        List<String> touched = method.getAccessesFromSelf().stream()
                .filter(access -> access.getTargetOwner().isEquivalentTo(record))
                .map(JavaAccess::getName)
                .toList();
        return Stream.of(record.getRecordComponents())
                .map(RecordComponent::getName)
                .filter(touched::contains)
                .count();
    }
}
