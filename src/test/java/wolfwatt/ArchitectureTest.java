package wolfwatt;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Keeps the arrows of docs/architecture.md true. */
class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/test/"))
          .importPackages("wolfwatt");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "input       | input",
        "time        | time",
        "posix       | posix",
        "site        | site",
        "search      | search",
        "uncertainty | uncertainty",
        "series      | input",
        "plan        | input site series search uncertainty",
        "control     | input site plan",
        "field       | input time site posix",
        "forecast    | input time site series field",
        "operation   | input site series plan forecast",
        "status      | site plan control field forecast",
        "store       | input plan control forecast status",
      })
  void aPackageKnowsOnly(String name, String known) {
    Set<String> allowed = new HashSet<>(List.of(known.split(" ")));
    allowed.add(name);
    Set<String> used =
        SOURCE.stream()
            .filter(type -> topPackage(type.getPackageName()).equals(name))
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .map(dependency -> dependency.getTargetClass().getPackageName())
            .filter(target -> target.startsWith("wolfwatt."))
            .map(ArchitectureTest::topPackage)
            .collect(Collectors.toSet());
    assertThat(used).isNotEmpty().isSubsetOf(allowed);
  }

  @Test
  void theDaemonNeverImportsSimulatorsOrExperiments() {
    String[] offline = {
      "wolfwatt.sim..",
      "wolfwatt.backtest..",
      "wolfwatt.study..",
      "wolfwatt.cli..",
      "wolfwatt.plan.exact.."
    };
    noClasses()
        .that()
        .resideOutsideOfPackages(offline)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(offline)
        .check(SOURCE);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("wolfwatt.(*)..").should().beFreeOfCycles().check(SOURCE);
  }

  private static String topPackage(String packageName) {
    return packageName.split("\\.")[1];
  }
}
