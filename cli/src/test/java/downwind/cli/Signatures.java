package downwind.cli;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaConstructor;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import downwind.analysis.data.Points;
import downwind.symbolic.Internal;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.text.TableOptions;
import downwind.symbolic.time.Tableau;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The public Java API as a list of facts that a user's code may rely on. An addition only adds facts, and a break takes
 * one away. The class files are read, since reflection does not show {@link Internal}.
 */
final class Signatures {
    /** Users build these. The other records are only returned, and may gain components. */
    private static final Set<Class<?>> INPUT_RECORDS =
            Set.of(Points.class, Polynomial.class, Tableau.class, TableOptions.class);

    /** The classes of all modules, without their tests. */
    static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("downwind");

    private Signatures() {}

    static List<String> of(JavaClasses classes) {
        return classes.stream()
                .filter(Signatures::isApi)
                .flatMap(type -> facts(type).stream().map(fact -> type.getName() + ": " + fact))
                .map(line -> line.replaceAll("\\bjava\\.(lang|util)\\.(?=[A-Z])", ""))
                .distinct()
                .sorted()
                .toList();
    }

    private static boolean isApi(JavaClass type) {
        return isVisible(type.getModifiers())
                && !type.isAnnotatedWith(Internal.class)
                && !type.getPackage().isAnnotatedWith(Internal.class)
                && type.getEnclosingClass().map(Signatures::isApi).orElse(true);
    }

    private static boolean isApi(JavaMember member) {
        return isVisible(member.getModifiers())
                && !member.getModifiers().contains(JavaModifier.SYNTHETIC)
                && !member.isAnnotatedWith(Internal.class);
    }

    private static boolean isVisible(Set<JavaModifier> modifiers) {
        return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
    }

    private static List<String> facts(JavaClass type) {
        Class<?> loaded = type.reflect();
        List<String> facts = new ArrayList<>();
        facts.add(modifiers(loaded.getModifiers()) + kind(loaded) + variables(loaded.getTypeParameters()));
        supertypes(type).forEach(supertype -> facts.add("is a " + supertype));
        if (isExtensible(type)) {
            // One fact for them all, so that a new abstract method takes it away.
            facts.add("can be extended by writing " + abstractMethods(loaded));
        }
        for (JavaConstructor constructor : type.getConstructors()) {
            if (isApi(constructor) && !mayGainComponents(constructor)) {
                facts.add(signature(constructor.reflect(), "new"));
            }
        }
        for (JavaMethod method : type.getMethods()) {
            if (isApi(method)) {
                facts.add(signature(method.reflect()));
                boolean isFixed = method.getModifiers().contains(JavaModifier.FINAL)
                        || method.getModifiers().contains(JavaModifier.STATIC);
                if (isExtensible(type) && !isFixed) {
                    facts.add("can override " + signature(method.reflect()));
                }
            }
        }
        for (JavaField field : type.getFields()) {
            if (isApi(field)) {
                facts.add(signature(field.reflect()));
            }
        }
        return facts;
    }

    private static String kind(Class<?> type) {
        if (type.isInterface()) {
            return type.isAnnotation() ? "annotation" : "interface";
        }
        if (type.isEnum()) {
            return "enum";
        }
        return type.isRecord() ? "record" : "class";
    }

    private static Stream<String> supertypes(JavaClass type) {
        return type.getClassHierarchy().stream()
                // Those of the JDK's classes depend on its version.
                .filter(Signatures::isOurs)
                .flatMap(
                        ancestor -> Stream.concat(ancestor.getSuperclass().stream(), ancestor.getInterfaces().stream()))
                .filter(supertype -> !isOurs(supertype.toErasure()) || isApi(supertype.toErasure()))
                .map(supertype -> supertype.getName());
    }

    private static boolean isOurs(JavaClass type) {
        return type.getName().startsWith("downwind.");
    }

    private static boolean isExtensible(JavaClass type) {
        Class<?> loaded = type.reflect();
        boolean isClosed = loaded.isSealed() || Modifier.isFinal(loaded.getModifiers());
        return !isClosed
                && (type.isInterface() || type.getConstructors().stream().anyMatch(Signatures::isApi));
    }

    private static List<String> abstractMethods(Class<?> type) {
        return Stream.concat(Arrays.stream(type.getMethods()), Arrays.stream(type.getDeclaredMethods()))
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .map(Signatures::signature)
                .distinct()
                .sorted()
                .toList();
    }

    private static boolean mayGainComponents(JavaConstructor constructor) {
        Class<?> type = constructor.getOwner().reflect();
        if (!type.isRecord() || INPUT_RECORDS.contains(type)) {
            return false;
        }
        Object[] components = Arrays.stream(type.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray();
        return Arrays.equals(components, constructor.reflect().getParameterTypes());
    }

    private static String signature(Method method) {
        return signature(method, method.getGenericReturnType().getTypeName() + " " + method.getName());
    }

    private static String signature(Executable code, String name) {
        String parameters = names(code.getGenericParameterTypes(), ", ");
        String exceptions = names(code.getGenericExceptionTypes(), ", ");
        String variables = variables(code.getTypeParameters());
        return modifiers(code.getModifiers())
                + (variables.isEmpty() ? "" : variables + " ")
                + name
                + "(" + (code.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters) + ")"
                + (exceptions.isEmpty() ? "" : " throws " + exceptions);
    }

    /** A constant's value counts too, since the compiler copies it into the user's code. */
    private static String signature(Field field) {
        boolean isFinal = Modifier.isFinal(field.getModifiers());
        boolean isPlain = field.getType().isPrimitive() || field.getType() == String.class;
        boolean isConstant = isFinal && isPlain && Modifier.isStatic(field.getModifiers());
        return modifiers(field.getModifiers())
                + (isFinal ? "final " : "")
                + field.getGenericType().getTypeName() + " " + field.getName()
                + (isConstant ? " = " + value(field) : "");
    }

    private static Object value(Field constant) {
        try {
            constant.setAccessible(true);
            return constant.get(null);
        } catch (IllegalAccessException fault) {
            throw new IllegalStateException(fault);
        }
    }

    /** Whether something is final or abstract matters only to those who extend it, and has facts of its own. */
    private static String modifiers(int all) {
        return Modifier.toString(all & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC)) + " ";
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Arrays.stream(variables)
                        .map(variable -> variable.getName() + " extends " + names(variable.getBounds(), " & "))
                        .collect(Collectors.joining(", ", "<", ">"));
    }

    private static String names(Type[] types, String separator) {
        return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(separator));
    }
}
