package downwind.cli;

/** What a command does once its options are set. */
interface Action {
    /** Returns the exit status. */
    int run(Streams streams);
}
