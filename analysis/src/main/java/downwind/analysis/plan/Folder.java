package downwind.analysis.plan;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;

/** Where the files that a study names are looked for, and their code page if they are not Unicode. */
record Folder(Path path, Optional<Charset> codePage) {}
