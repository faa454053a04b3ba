package dev.opcap.io.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opcap.io.BadInputException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelSyntaxTest {
    private static final String YAML = """
            name: bank
            cells:
              - name: fraud
                frequency: {type: poisson, rate: 2}
                severity:
                  type: lognormal
                  mu: 0
                  sigma: 1
            levels: [0.99]
            """;

    private static final String JSON = """
            {
              "name": "bank",
              "cells": [{"name": "a", "annual_loss": {"type": "constant", "value": 1}}]
            }
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `      mu`     | `     mu`          | 7: is not valid YAML: this line does not line up
            `      mu`     | `       mu`        | 7: is not valid YAML: this line does not line up
            mu: 0          | mu 0               | 7: is not valid YAML: "mu 0" has no colon
            mu: 0          | mu:0               | 7: is not valid YAML: put a space after the colon
            mu: 0          | mu = 0             | 7: is not valid YAML: write key: value
            - name         | -name              | 3: is not valid YAML: put a space after the hyphen
            rate: 2}       | rate: 2            | the { of line 4 lacks its }
            rate: 2}       | rate: 2}}          | 4: is not valid YAML: the } belongs to no open
            poisson, rate  | poisson rate       | 4: is not valid YAML: a comma is missing before "rate:"
            [0.99]         | [0.99              | 9: is not valid YAML: the [ is never closed
            name: fraud    | name: "fraud       | 3: is not valid YAML: a quotation mark is not closed
            name: bank     | name: Q4: stress   | 1: is not valid YAML: it has a second colon
            name: bank     | name: "C:\\data"   | 1: is not valid YAML: a backslash
            name: bank     | name: @bank        | put a value in quotes
            "bank",        | "bank"             | 3: is not valid JSON: a comma is missing
            "name": "bank" | "name" "bank"      | 2: is not valid JSON: a colon is missing
            "bank",        | "bank,             | 2: is not valid JSON: a quotation mark has no partner
            1}}]           | 1}]                | 3: is not valid JSON: the { is closed by ]
            """)
    void aSlipOfSyntaxIsNamedInPlainWords(String clean, String typed, String message) {
        String text = (YAML.contains(clean) ? YAML : JSON).replace(clean, typed);
        assertThatThrownBy(() -> ModelFile.parse("m", text, List.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aCommentAboveJsonIsFoundOnItsOwnLine() {
        assertThatThrownBy(() -> ModelFile.parse("m.json", "// Q4\n" + JSON, List.of()))
                .hasMessage("m.json:1: is not valid JSON: a comment starts with #, not with //");
    }

    @Test
    void noStraySignBringsOutTheParsersWords() {
        for (String text : List.of(YAML, JSON)) {
            for (int at = 0; at < text.length(); at += 2) {
                for (char sign : "\"'{}[],:-?&*!|>%@\\\t\n".toCharArray()) {
                    try {
                        ModelFile.parse("m", text.substring(0, at) + sign + text.substring(at), List.of());
                    } catch (BadInputException refused) {
                        assertThat(refused.getMessage())
                                .startsWith("m:")
                                .doesNotContain("expected", "while ", "<block", "<stream", "token", "scalar");
                    }
                }
            }
        }
    }
}
