package dev.opcap.cli;

import dev.opcap.cli.fit.FitCommand;
import dev.opcap.cli.option.OptionNumbers;
import dev.opcap.cli.terminal.Flags;
import dev.opcap.cli.terminal.Terminal;
import dev.opcap.exact.lattice.UnsolvableException;
import dev.opcap.io.BadInputException;
import dev.opcap.measure.SamplingDesign;
import dev.opcap.spark.RunFailedException;
import dev.opcap.spark.platform.Failures;
import dev.opcap.spark.platform.Version;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;

/** The commands, and the exit status that each outcome gets. */
@Command(
        name = "opcap",
        description = "Operational-risk capital: VaR and expected shortfall of a bank described in a model file.",
        synopsisSubcommandLabel = "COMMAND",
        mixinStandardHelpOptions = true,
        versionProvider = Cli.VersionText.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        sortSynopsis = false,
        usageHelpWidth = 100,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {"0:done", "2:bad input; nothing was written", "1:any other failure"},
        footer = {
            "%nStart with:%n  opcap check conf/bank-56.yaml%n  opcap run conf/bank-56.yaml%nopcap COMMAND --help describes a command."
        })
public final class Cli {
    private static final int BAD_INPUT = 2;
    private static final int FAILED = 1;

    private Cli() {}

    /** Runs one command line, returns its exit status, and tells a listener of the failure behind any status but 0. */
    public static int execute(String[] args, Terminal terminal, Consumer<Exception> failures) {
        CommandLine commands = commands(terminal, args)
                .setParameterExceptionHandler((e, given) -> {
                    String advice = UsageAdvice.on(e, List.of(args));
                    failures.accept(new BadInputException(advice));
                    return refuse(advice, e.getCommandLine(), terminal);
                })
                .setExecutionExceptionHandler((e, command, parsed) -> {
                    failures.accept(e);
                    return fail(e, terminal);
                });
        if (args.length == 0) {
            commands.usage(terminal.err());
            return BAD_INPUT;
        }
        return commands.execute(args);
    }

    /** Reading every command's options is slow, so where the arguments start with a command, only that is added. */
    static CommandLine commands(Terminal terminal, String... args) {
        List<Object> all = List.of(
                new RunCommand(terminal),
                new CheckCommand(terminal),
                new ExactCommand(terminal),
                new ApproxCommand(terminal),
                new GranularityCommand(terminal),
                new FitCommand(terminal),
                new ExplainCommand(terminal),
                new CompareCommand(terminal),
                new ReportCommand(terminal));
        List<Object> named = all.stream()
                .filter(command -> args.length > 0
                        && args[0].equals(
                                command.getClass().getAnnotation(Command.class).name()))
                .toList();
        CommandLine commands = new CommandLine(new Cli());
        (named.isEmpty() ? all : named).forEach(commands::addSubcommand);
        // Each is written once: Java 17 crashes as it archives two equal references to one of picocli's interfaces.
        ITypeConverter<Long> asLong = Cli::count;
        ITypeConverter<Integer> asInt = text -> Math.toIntExact(count(text));
        return commands.addSubcommand(new CommandLine.HelpCommand())
                .registerConverter(Long.class, asLong)
                .registerConverter(long.class, asLong)
                .registerConverter(Integer.class, asInt)
                .registerConverter(int.class, asInt)
                .setExpandAtFiles(false)
                .setOut(terminal.out())
                .setErr(terminal.err());
    }

    private static long count(String text) {
        return OptionNumbers.count(text).orElseThrow(() -> new TypeConversionException(text));
    }

    private static int refuse(String advice, CommandLine command, Terminal terminal) {
        terminal.err().println("opcap: " + advice);
        terminal.err().println("See " + command.getCommandSpec().qualifiedName() + " --help.");
        return BAD_INPUT;
    }

    private static int fail(Exception e, Terminal terminal) {
        if (e instanceof BadInputException bad) {
            Flags.NAMING.reword(bad.problems()).forEach(terminal.err()::println);
            return BAD_INPUT;
        }
        if (e instanceof UnsolvableException) {
            terminal.err()
                    .println("opcap: the exact engine cannot solve " + e.getMessage()
                            + ". Use opcap run, which simulates any model.");
            return BAD_INPUT;
        }
        boolean explained = e instanceof RunFailedException
                || e instanceof ArithmeticException
                || Failures.find(e, IOException.class).isPresent();
        terminal.err()
                .println("opcap failed: "
                        + (e instanceof RunFailedException
                                ? Flags.NAMING.reword(String.valueOf(e.getMessage()))
                                : Failures.describe(e)));
        if (!explained && System.getProperty("opcap.log") == null) {
            e.printStackTrace(terminal.err());
        }
        return FAILED;
    }

    static final class VersionText implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"opcap " + Version.get() + ", sampler " + SamplingDesign.LATEST_SAMPLER};
        }
    }
}
