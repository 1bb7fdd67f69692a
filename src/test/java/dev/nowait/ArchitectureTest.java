package dev.nowait;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.junit.ArchTests;
import com.tngtech.archunit.lang.ArchRule;
import java.time.Instant;

@AnalyzeClasses(packages = "dev.nowait", importOptions = ImportOption.DoNotIncludeTests.class)
class ArchitectureTest {
    @ArchTest
    static final ArchTests COPIES = ArchTests.in(CopyRules.class);

    @ArchTest
    static final ArchRule THE_CORE_NEEDS_ONLY_THE_JDK = classes()
            .that()
            .resideInAnyPackage("dev.nowait.shop..", "dev.nowait.search..", "dev.nowait.line..")
            .should()
            .onlyDependOnClassesThat()
            .resideInAnyPackage("dev.nowait..", "java..", "org.jspecify..");

    @ArchTest
    static final ArchRule PACKAGES_FORM_NO_CYCLE =
            slices().matching("dev.nowait.(*)..").should().beFreeOfCycles();

    @ArchTest
    static final ArchRule NOR_DO_THEIR_ROOMS =
            slices().matching("dev.nowait.(**)").should().beFreeOfCycles();

    @ArchTest
    static final ArchRule THE_GENETIC_ALGORITHM_KNOWS_NO_KIND_OF_PLAN = noClasses()
            .that()
            .resideInAPackage("..search.genetic")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage("..search.flow", "..search.flexible", "..search.bound");

    @ArchTest
    static final ArchRule ONLY_THE_BOUNDS_PROVE = noClasses()
            .that()
            .resideOutsideOfPackages("..search.bound", "..search.run")
            .should()
            .callMethodWhere(target(nameMatching("raiseBound|markUnbeatable")));

    @ArchTest
    static final ArchRule THE_WORKER_READS_NO_CLOCK_OF_ITS_OWN = noClasses()
            .that()
            .resideInAPackage("..worker..")
            .and()
            .haveNameNotMatching(".*WorkerClock.*")
            .should()
            .callMethod(System.class, "nanoTime")
            .orShould()
            .callMethod(System.class, "currentTimeMillis")
            .orShould()
            .callMethod(Instant.class, "now");

    @ArchTest
    static final ArchRule DATA_RUNS_ONE_WAY = layeredArchitecture()
            .consideringOnlyDependenciesInLayers()
            .withOptionalLayers(true)
            .layer("shop")
            .definedBy("dev.nowait.shop..")
            .layer("search")
            .definedBy("dev.nowait.search..")
            .layer("line")
            .definedBy("dev.nowait.line..")
            .layer("wire")
            .definedBy("dev.nowait.wire..")
            .layer("files")
            .definedBy("dev.nowait.files..")
            .layer("gantt")
            .definedBy("dev.nowait.gantt..")
            .layer("kafka")
            .definedBy("dev.nowait.kafka..")
            .layer("why")
            .definedBy("dev.nowait.why..")
            .layer("whatif")
            .definedBy("dev.nowait.whatif..")
            .layer("worker")
            .definedBy("dev.nowait.worker..")
            .layer("board")
            .definedBy("dev.nowait.board..")
            .layer("commands")
            .definedBy("dev.nowait.cli..", "dev.nowait.bench..", "dev.nowait.local..")
            .whereLayer("shop")
            .mayNotAccessAnyLayer()
            .whereLayer("search")
            .mayOnlyAccessLayers("shop")
            .whereLayer("line")
            .mayOnlyAccessLayers("shop", "search")
            .whereLayer("wire")
            .mayOnlyAccessLayers("shop", "line")
            .whereLayer("files")
            .mayOnlyAccessLayers("shop", "line", "wire")
            .whereLayer("gantt")
            .mayOnlyAccessLayers("shop", "line")
            .whereLayer("kafka")
            .mayOnlyAccessLayers("line", "wire")
            .whereLayer("why")
            .mayOnlyAccessLayers("shop", "line", "gantt")
            .whereLayer("whatif")
            .mayOnlyAccessLayers("shop", "search", "line", "kafka")
            .whereLayer("worker")
            .mayOnlyAccessLayers("shop", "search", "line", "wire", "kafka", "whatif")
            .whereLayer("board")
            .mayOnlyAccessLayers("shop", "line", "wire", "files", "gantt", "kafka", "why", "whatif");
}
