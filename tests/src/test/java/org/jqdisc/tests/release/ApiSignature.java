package org.jqdisc.tests.release;

import com.sun.source.util.JavacTask;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Parameterizable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.ToolProvider;

/** Reads from class files what they promise to programs, as the compiler of such a program sees it. */
final class ApiSignature {
    private static final Set<Modifier> BINDING = Set.of(Modifier.PROTECTED, Modifier.STATIC, Modifier.FINAL);

    private final Elements elements;
    private final Types types;
    private final SortedMap<String, SortedSet<String>> facts = new TreeMap<>();

    private ApiSignature(Path classes) {
        String classPath = classes + File.pathSeparator + System.getProperty("java.class.path");
        var compiler = (JavacTask) ToolProvider.getSystemJavaCompiler()
                .getTask(null, null, null, List.of("-proc:none", "-classpath", classPath), null, null);
        elements = compiler.getElements();
        types = compiler.getTypes();
    }

    /** The promises of these packages, as far as this directory holds their classes. */
    static Promises of(Path classes, List<String> packages) throws IOException {
        var signature = new ApiSignature(classes);
        for (String name : packages) {
            try (Stream<Path> files = Files.list(classes.resolve(name.replace('.', '/')))) {
                files.map(file -> file.getFileName().toString())
                        .filter(file -> file.matches("\\w+\\.class"))
                        .map(file -> signature.elements.getTypeElement(name + "." + file.replace(".class", "")))
                        .forEach(signature::add);
            }
        }
        return new Promises(signature.facts);
    }

    private void add(TypeElement type) {
        if (!isVisible(type)) {
            return;
        }
        SortedSet<String> own = new TreeSet<>();
        own.add(modifiers(type).replace("final ", "")
                + type.getKind().name().toLowerCase(Locale.ROOT)
                + typeParameters(type));
        addSupertypes(type.asType(), own);
        boolean isOpen = isOpen(type);
        if (isOpen) {
            own.add("can be extended");
        }
        if (!type.getModifiers().contains(Modifier.ABSTRACT) && hasVisibleConstructor(type)) {
            own.add("can be instantiated");
        }
        for (Element member : elements.getAllMembers(type)) {
            if (isVisible(member) && !(member instanceof TypeElement)) {
                addMember(member, isOpen, own);
            }
        }
        facts.put(
                type.getQualifiedName().toString(),
                own.stream().map(ApiSignature::plain).collect(Collectors.toCollection(TreeSet::new)));
        ElementFilter.typesIn(type.getEnclosedElements()).forEach(this::add);
    }

    private void addMember(Element member, boolean isOpen, Set<String> own) {
        String words = member instanceof ExecutableElement method ? method(method) : field((VariableElement) member);
        if (isOpen && member.getModifiers().contains(Modifier.ABSTRACT)) {
            own.add(Promises.DUTY + words);
        }
        // What comes from the JDK follows from the supertypes, and differs between its releases.
        if (elements.getModuleOf(member).isUnnamed() && !isObjectMethod(member)) {
            own.add(words);
        }
    }

    private static boolean isObjectMethod(Element member) {
        return Set.of("toString()", "hashCode()", "equals(java.lang.Object)").contains(bare(member.toString()));
    }

    private void addSupertypes(TypeMirror type, Set<String> own) {
        for (TypeMirror above : types.directSupertypes(type)) {
            if (isVisible(types.asElement(above)) && !above.toString().equals("java.lang.Object")) {
                own.add("is a " + above);
            }
            addSupertypes(above, own);
        }
    }

    /** Only a compile-time constant has its value copied into programs. */
    private String field(VariableElement field) {
        Object value = field.getConstantValue();
        return modifiers(field) + field.asType() + " " + field.getSimpleName()
                + (value == null ? "" : " = " + elements.getConstantExpression(value));
    }

    /** One checked exception fewer is a break too: a program's catch of it no longer compiles. */
    private String method(ExecutableElement method) {
        String parameters = method.getParameters().stream()
                .map(parameter -> parameter.asType().toString().replace("...", "[]"))
                .collect(Collectors.joining(", "));
        String checked = method.getThrownTypes().stream()
                .filter(thrown -> !isA(thrown, RuntimeException.class) && !isA(thrown, Error.class))
                .map(TypeMirror::toString)
                .sorted()
                .collect(Collectors.joining(", "));
        return modifiers(method)
                + (typeParameters(method) + " ").stripLeading()
                + (method.getKind() == ElementKind.CONSTRUCTOR
                        ? "new"
                        : method.getReturnType() + " " + method.getSimpleName())
                + "(" + (method.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters) + ")"
                + (checked.isEmpty() ? "" : " throws " + checked);
    }

    private boolean isA(TypeMirror type, Class<?> other) {
        return types.isSubtype(
                type,
                Objects.requireNonNull(elements.getTypeElement(other.getName())).asType());
    }

    private static String typeParameters(Parameterizable element) {
        return element.getTypeParameters().isEmpty()
                ? ""
                : element.getTypeParameters().stream()
                        .map(parameter -> parameter + " extends "
                                + parameter.getBounds().stream()
                                        .map(TypeMirror::toString)
                                        .collect(Collectors.joining(" & ")))
                        .collect(Collectors.joining(", ", "<", ">"));
    }

    private static String modifiers(Element element) {
        return element.getModifiers().stream()
                .filter(BINDING::contains)
                .sorted()
                .map(modifier -> modifier + " ")
                .collect(Collectors.joining());
    }

    private static boolean isOpen(TypeElement type) {
        return !type.getModifiers().contains(Modifier.FINAL)
                && type.getPermittedSubclasses().isEmpty()
                && (type.getKind().isInterface() || hasVisibleConstructor(type));
    }

    private static boolean hasVisibleConstructor(TypeElement type) {
        return ElementFilter.constructorsIn(type.getEnclosedElements()).stream().anyMatch(ApiSignature::isVisible);
    }

    private static boolean isVisible(Element element) {
        return element.getModifiers().contains(Modifier.PUBLIC)
                || element.getModifiers().contains(Modifier.PROTECTED);
    }

    /** Later compilers show annotations on types, which bind no program. */
    private static String bare(String words) {
        return words.replaceAll(" ?@[\\w.]+ (?=\\[|\\.\\.\\.)|@[\\w.]+ ", "");
    }

    private static String plain(String words) {
        return bare(words).replace(" extends java.lang.Object", "").replaceAll("java\\.lang\\.(?=[A-Z])", "");
    }
}
