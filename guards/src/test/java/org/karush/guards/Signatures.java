package org.karush.guards;

import static com.tngtech.archunit.core.domain.JavaModifier.ABSTRACT;
import static com.tngtech.archunit.core.domain.JavaModifier.FINAL;
import static com.tngtech.archunit.core.domain.JavaModifier.PROTECTED;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static com.tngtech.archunit.core.domain.JavaModifier.STATIC;
import static com.tngtech.archunit.core.domain.JavaModifier.SYNTHETIC;
import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaConstructor;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.JavaTypeVariable;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleDescriptor.Requires;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Lists what a build promises, one fact to a line, so that a later build keeps the promises if it has all the lines.
 * Unexported superclasses are left out, and so is a constructor that only Karush's own modules can call.
 */
final class Signatures {
    /** Spark's jars cannot stand on the module path, so this package has no descriptor to export it. */
    static final String SPARK = "org.karush.spark";

    private final Set<String> exported = new HashSet<>(Set.of(SPARK));
    private final SortedSet<String> lines = new TreeSet<>();

    private Signatures() {}

    /** Prints the listing of the jars or class folders that are named. */
    public static void main(String[] roots) {
        of(Build.of(Arrays.stream(roots).map(Path::of).toList())).forEach(System.out::println);
    }

    static SortedSet<String> of(Build build) {
        Signatures listing = new Signatures();
        build.modules().forEach(listing::addModule);
        build.classes().stream().filter(listing::isApi).forEach(listing::addType);
        return listing.lines;
    }

    private void addModule(ModuleDescriptor module) {
        module.exports().stream().filter(export -> !export.isQualified()).forEach(export -> {
            exported.add(export.source());
            lines.add("module " + module.name() + " exports " + export.source());
        });
        module.requires().stream()
                .filter(needed -> needed.modifiers().contains(Requires.Modifier.TRANSITIVE))
                .forEach(needed -> lines.add("module " + module.name() + " requires transitive " + needed.name()));
    }

    private void addType(JavaClass type) {
        String kind = type.isEnum() ? "enum" : type.isRecord() ? "record" : type.isInterface() ? "interface" : "class";
        String modifiers = type.isEnum() ? "" : words(type.getModifiers(), FINAL, ABSTRACT);
        boolean inner = type.isInnerClass() && !type.isInterface();
        add(type, "is " + modifiers + (inner ? "inner " : "") + kind + variables(type.getTypeParameters()));
        Stream.concat(type.getSuperclass().stream(), type.getInterfaces().stream())
                .filter(parent -> isUsable(parent) && !parent.getName().equals("java.lang.Object"))
                .forEach(parent -> add(type, "is a " + parent.getName()));
        List<String> abstractMethods = new ArrayList<>();
        for (JavaMember member : type.getMembers()) {
            if (isApi(member)) {
                add(type, "has " + signature(member));
            }
            if (member.getModifiers().contains(ABSTRACT)) {
                abstractMethods.add(member.getName());
            }
        }
        if (!type.isEnum() && type.getModifiers().contains(ABSTRACT)) {
            // One more abstract method would break every class of a user's that implements the type.
            add(type, "asks for " + abstractMethods.stream().sorted().toList());
        }
    }

    private static String signature(JavaMember member) {
        String modifiers = words(member.getModifiers(), PROTECTED, STATIC, FINAL);
        if (member instanceof JavaField field) {
            return field.getName() + ": " + modifiers + field.getType().getName();
        }
        JavaCodeUnit code = (JavaCodeUnit) member;
        String thrown = code.getExceptionTypes().isEmpty() ? "" : " throws " + names(code.getExceptionTypes());
        return code.getName() + variables(code.getTypeParameters()) + "(" + names(code.getParameterTypes()) + "): "
                + modifiers + code.getReturnType().getName() + thrown;
    }

    private boolean isApi(JavaClass type) {
        return exported.contains(type.getPackageName())
                && isVisible(type.getModifiers())
                && type.getEnclosingClass().map(this::isApi).orElse(true);
    }

    private boolean isApi(JavaMember member) {
        return isVisible(member.getModifiers())
                && !(member instanceof JavaConstructor constructor
                        && !constructor.getParameterTypes().stream().allMatch(this::isUsable));
    }

    private boolean isUsable(JavaType type) {
        JavaClass erased = type.toErasure().getBaseComponentType();
        return !erased.getName().startsWith("org.karush.") || isApi(erased);
    }

    private static boolean isVisible(Set<JavaModifier> modifiers) {
        return (modifiers.contains(PUBLIC) || modifiers.contains(PROTECTED)) && !modifiers.contains(SYNTHETIC);
    }

    private void add(JavaClass type, String fact) {
        lines.add((type.getName() + " " + fact).replaceAll("\\bjava\\.lang\\.(?=[A-Z])", ""));
    }

    private static String words(Set<JavaModifier> modifiers, JavaModifier... wanted) {
        return Arrays.stream(wanted)
                .filter(modifiers::contains)
                .map(modifier -> modifier.name().toLowerCase(Locale.ROOT) + " ")
                .collect(joining());
    }

    private static String names(List<? extends JavaType> types) {
        return types.stream().map(JavaType::getName).collect(joining(", "));
    }

    private static String variables(List<? extends JavaTypeVariable<?>> variables) {
        return variables.isEmpty()
                ? ""
                : variables.stream()
                        .map(variable -> variable.getName() + " extends " + names(variable.getUpperBounds()))
                        .collect(joining(", ", "<", ">"));
    }
}
