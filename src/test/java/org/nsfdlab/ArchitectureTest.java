package org.nsfdlab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> ORDER =
            List.of("expr", "algebra", "model", "input", "derivation", "numerics", "lab", "teaching", "export", "web");
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.nsfdlab");

    private static String[] packages(List<String> names) {
        return names.stream().map(name -> "org.nsfdlab." + name + "..").toArray(String[]::new);
    }

    @Test
    void eachPackageUsesOnlyThoseBeforeIt() {
        classes().should().resideInAnyPackage(packages(ORDER)).check(PRODUCT);
        for (int i = 0; i + 1 < ORDER.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(ORDER.subList(i, i + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(ORDER.subList(i + 1, ORDER.size())))
                    .check(PRODUCT);
        }
    }

    @Test
    void theCoreIsAPlainLibrary() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.nsfdlab.web..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.javalin..", "org.thymeleaf..", "org.eclipse.jetty..", "jakarta..", "picocli..")
                .check(PRODUCT);
    }

    @Test
    void ringsStaysBehindOneClass() {
        noClasses()
                .that()
                .doNotHaveSimpleName("RingsLibrary")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("cc.redberry..")
                .check(PRODUCT);
    }
}
