package downwind.analysis.plan;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The keys of a study file, and the folder in which it looks for the files that they name. */
public final class StudyKeys {
    private final Section root;
    private final Folder folder;
    private final boolean needsMeasures;

    private StudyKeys(Section root, Folder folder, boolean needsMeasures) {
        this.root = root;
        this.folder = folder;
        this.needsMeasures = needsMeasures;
    }

    public static StudyKeys parse(String text, Path folder, Optional<Charset> codePage) {
        return new StudyKeys(Section.parse(text), new Folder(folder, codePage), true);
    }

    public Plan plan() {
        return new PlanReader(root, folder, needsMeasures).plan();
    }

    /** The same, for a use that has something to say without any measure. */
    public StudyKeys evenWithoutMeasures() {
        return new StudyKeys(root, folder, false);
    }

    public StudyKeys with(String table, String key, String value) {
        return new StudyKeys(root.with(table, key, Optional.of(value)), folder, needsMeasures);
    }

    public StudyKeys without(String table, String... keys) {
        Section rest = root;
        for (String key : keys) {
            rest = rest.with(table, key, Optional.empty());
        }
        return new StudyKeys(rest, folder, needsMeasures);
    }

    /** Those of the form and of the time method, where these are files. */
    public List<Path> files() {
        return Stream.of("form", "time")
                .flatMap(key -> root.section("scheme").get(key, Section::text).stream())
                .flatMap(name -> file(name).stream())
                .toList();
    }

    private Optional<Path> file(String name) {
        try {
            return Optional.of(folder.path().resolve(name)).filter(Files::isRegularFile);
        } catch (InvalidPathException formOrName) {
            return Optional.empty();
        }
    }
}
