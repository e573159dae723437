package downwind.reports;

import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;

/** A file that is written whole or not at all. */
@Internal
public final class OutputFile {
    // As many as Linux follows before it takes them for a loop.
    private static final int MAX_LINKS = 40;

    private OutputFile() {}

    /** Refuses a path that cannot be written. Call it before the work starts. */
    public static void requireWritable(Path file) {
        Path target = target(file);
        Path folder = target.getParent();
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(file + ": this is a folder, not a file");
        }
        if (folder == null || !Files.isDirectory(folder)) {
            String cause = Files.isSymbolicLink(file) ? "it links to " + target + ", whose folder" : "its folder";
            throw new InvalidInputException(file + ": cannot be written, because " + cause + " does not exist");
        }
        if (Files.exists(file) && !Files.isWritable(file)) {
            throw new InvalidInputException(file + ": no permission to write it");
        }
        try {
            if (!isDevice(file)) {
                Files.delete(Files.createFile(draft(file)));
            }
        } catch (IOException e) {
            throw failed(file, e);
        }
    }

    /** The same for a folder, which is made later if only its parent exists. */
    public static void requireFolder(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InvalidInputException(folder + ": this is a file, not a folder");
        }
        requireWritable(Files.exists(folder) ? folder.resolve("plot.svg") : folder);
    }

    /** Makes the folder, or the one that it links to. */
    static void createFolder(Path folder) throws IOException {
        if (Files.isSymbolicLink(folder)) {
            requireFolder(folder);
        }
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(target(folder));
        }
    }

    /** Whether writing the one would replace the other. Neither need exist yet. */
    public static boolean isSame(Path file, Path other) {
        try {
            return Files.exists(file)
                    ? Files.isRegularFile(file) && Files.isSameFile(file, other)
                    : target(file).normalize().equals(target(other).normalize());
        } catch (IOException otherIsMissing) {
            return false;
        }
    }

    private static boolean isDevice(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file);
    }

    /** The end of a chain of links, which need not exist yet. Writing there leaves the links as they are. */
    private static Path target(Path file) {
        Path target = file.toAbsolutePath();
        try {
            if (Files.exists(file)) {
                return isDevice(file) ? target : file.toRealPath();
            }
            for (int links = 0; Files.isSymbolicLink(target); links++) {
                if (links == MAX_LINKS) {
                    throw new InvalidInputException(
                            file + ": cannot be written, because it leads into a loop of links");
                }
                target = target.resolveSibling(Files.readSymbolicLink(target));
            }
            return target;
        } catch (IOException e) {
            throw failed(file, e);
        }
    }

    private static Path draft(Path file) {
        return target(file).resolveSibling(".downwind-" + Long.toHexString(new Random().nextLong()) + ".part");
    }

    static InvalidInputException failed(Path file, IOException e) {
        return new InvalidInputException(file + ": cannot be written (" + cause(e) + ")", e);
    }

    private static String cause(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "no permission";
        }
        // The message of a FileSystemException would name the draft.
        String reason = e instanceof FileSystemException fault ? fault.getReason() : e.getMessage();
        return Objects.requireNonNullElse(reason, e.getClass().getSimpleName());
    }

    /** Writes a draft beside the file, and moves it into place. */
    public static void write(Path file, Consumer<PrintWriter> content) {
        requireWritable(file);
        Path draft = isDevice(file) ? file : draft(file);
        try {
            try (Writer out = Files.newBufferedWriter(draft)) {
                StrictPrinter.print(out, content);
            }
            if (!isDevice(file)) {
                if (Files.exists(file)
                        && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
                }
                Files.move(draft, target(file), StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw failed(file, e);
        } finally {
            if (!draft.equals(file)) {
                draft.toFile().delete();
            }
        }
    }
}
