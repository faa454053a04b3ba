package dev.opcap.cli;

import dev.opcap.model.NameRules;
import java.io.File;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.OverwrittenOptionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Says in plain words what is wrong with a command line that picocli refused. Its own words are never passed on. */
final class UsageAdvice {
    private static final Pattern OPTION = Pattern.compile("--[a-z][a-z-]*");

    private final CommandSpec command;
    private final List<String> args;

    private UsageAdvice(CommandSpec command, List<String> args) {
        this.command = command;
        this.args = args;
    }

    static String on(ParameterException e, List<String> args) {
        UsageAdvice advice = new UsageAdvice(e.getCommandLine().getCommandSpec(), args);
        if (e instanceof UnmatchedArgumentException unknown
                && !unknown.getUnmatched().isEmpty()) {
            return advice.unmatched(unknown.getUnmatched().get(0));
        }
        if (e instanceof OverwrittenOptionException twice) {
            return nameOf(twice.getOverwritten()) + " is given more than once; give it once"
                    + (twice.getOverwritten().paramLabel().contains(",") ? ", with commas between its values" : "");
        }
        if (e instanceof MissingParameterException missing) {
            return missing.getMissing().stream().map(advice::missing).collect(Collectors.joining("\nopcap: "));
        }
        return Optional.ofNullable(e.getArgSpec())
                .or(() -> advice.optionIn(String.valueOf(e.getMessage())))
                .map(spec -> advice.badValue(spec, Optional.ofNullable(e.getValue())))
                .orElseGet(advice::noCommand);
    }

    private String unmatched(String word) {
        if (word.matches("[-–—]+[A-Za-z].*") || word.equals("-")) {
            return unknownOption(word.replaceFirst("=.*", ""));
        }
        if (command.parent() == null) {
            return unknownCommand(word);
        }
        int at = IntStream.range(1, args.size())
                .filter(i -> args.get(i).equals(word))
                .findFirst()
                .orElse(0);
        String before = at > 0 ? args.get(at - 1) : "";
        Optional<ArgSpec> flag = optionIn(before).filter(spec -> spec.arity().max() == 0);
        String advice;
        if (flag.isPresent()) {
            advice = before + " takes no value";
        } else if (word.matches("[\\d%,].*|(?i:k|m|bn|million)") && before.matches(".*[\\d%,]")) {
            advice = "if it belongs to \"" + before + "\", leave out the space, and part a list's values with commas";
        } else if (word.contains("=") && command.optionsMap().containsKey("--set")) {
            advice = "to change the model, write --set " + word;
        } else if (command.positionalParameters().isEmpty()) {
            advice = command.name() + " takes only options";
        } else {
            advice = command.name() + " takes one "
                    + command.positionalParameters().get(0).paramLabel()
                    + ", and a name or value with spaces needs quotes";
        }
        return "\"" + word + "\" is one argument too many; " + advice;
    }

    private String unknownOption(String name) {
        if (command.parent() == null) {
            return name + " stands before any command; start with one of " + commands();
        }
        String dashed = name.replaceFirst("^[-–—]+", "--");
        return name + " is not an option of " + command.name()
                + NameRules.nearest(dashed, command.optionsMap().keySet())
                        .map(near -> "; did you mean " + near + "?")
                        .orElse("");
    }

    private String unknownCommand(String word) {
        Optional<String> near = NameRules.nearest(word, command.subcommands().keySet());
        File file = new File(word);
        String likely = file.isDirectory() ? "report" : word.matches("(?i).*\\.(ya?ml|json)") ? "run" : "fit";
        return "\"" + word + "\" is not a command; "
                + (file.isFile() || word.matches(".*[./].*")
                        ? "put one before it, as in opcap " + likely + " " + word
                        : near.map(name -> "did you mean " + name + "?").orElse("choose from " + commands()));
    }

    private String noCommand() {
        return args.size() > 1 && args.get(0).equals("help")
                ? unknownCommand(args.get(1))
                : command.parent() == null
                        ? "no command was given; choose from " + commands()
                        : "the arguments of " + command.name() + " are not understood";
    }

    private String commands() {
        return String.join(", ", command.subcommands().keySet());
    }

    private String missing(ArgSpec spec) {
        String name = nameOf(spec);
        if (spec.isOption()) {
            boolean given = args.stream().anyMatch(arg -> arg.equals(name) || arg.startsWith(name + "="));
            return (given ? name + " needs a value after it" : command.name() + " needs " + name) + ", as in " + name
                    + " " + spec.paramLabel() + ". " + description(spec);
        }
        String needed = switch (name) {
            case "MODEL" -> "a model file, as in opcap " + command.name() + " bank.yaml";
            case "LOSSES" -> "a loss file, as in opcap " + command.name() + " losses.csv";
            case "RUN" ->
                spec.arity().min() > 1
                        ? "two or more run folders, as in opcap " + command.name() + " runs/q3 runs/q4"
                        : "a run folder, as in opcap " + command.name() + " runs/q4";
            default -> name + ". " + description(spec);
        };
        return command.name() + " needs " + needed;
    }

    private String badValue(ArgSpec spec, Optional<String> value) {
        String name = nameOf(spec);
        if (spec.arity().max() == 0) {
            return name + " takes no value; give it alone, or leave it out";
        }
        boolean whole =
                Stream.of(int.class, Integer.class, long.class, Long.class).anyMatch(spec.type()::equals);
        boolean tooLong = value.filter(text -> text.matches("\\d+")).isPresent();
        return name + value.map(text -> " " + text).orElse("") + ": "
                + (whole
                        ? tooLong ? "is too large" : "must be a whole number"
                        : "must be written as " + name + " " + spec.paramLabel() + ". " + description(spec));
    }

    private Optional<ArgSpec> optionIn(String text) {
        Matcher name = OPTION.matcher(text);
        return name.find() ? Optional.ofNullable(command.optionsMap().get(name.group())) : Optional.empty();
    }

    private static String nameOf(ArgSpec spec) {
        return spec instanceof OptionSpec option ? option.longestName() : spec.paramLabel();
    }

    private static String description(ArgSpec spec) {
        return String.join(" ", spec.description()).replace("%%", "%");
    }
}
