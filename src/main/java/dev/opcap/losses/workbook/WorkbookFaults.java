package dev.opcap.losses.workbook;

import dev.opcap.io.BadInputException;
import dev.opcap.losses.value.Words;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Supplier;
import javax.xml.stream.XMLStreamException;

/** The messages with which a workbook is refused. */
record WorkbookFaults(String file) {
    interface ParsingStep<T> {
        T run() throws IOException, XMLStreamException;
    }

    BadInputException refusal(String cause) {
        return new BadInputException(file + ": " + cause);
    }

    /** @param kind such as "a Word document" */
    BadInputException otherKind(String kind) {
        return refusal("is " + kind + ", which opcap does not read; save the table as .xlsx or CSV");
    }

    BadInputException password() {
        return refusal("is protected by a password; save a copy without one, as .xlsx or CSV");
    }

    /** Parsers meet damage with exceptions of any type, so all of them count as damage. */
    <T> T guard(Supplier<String> place, ParsingStep<T> step) {
        try {
            return step.run();
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | XMLStreamException | RuntimeException e) {
            String cause = Objects.requireNonNullElse(e.getMessage(), "it ends too soon");
            throw refusal("is cut short, damaged or an unusual kind of workbook (" + place.get() + Words.tidy(cause)
                    + "); save it again as .xlsx or CSV, without a password");
        }
    }
}
