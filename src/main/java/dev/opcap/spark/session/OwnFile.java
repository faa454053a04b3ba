package dev.opcap.spark.session;

import dev.opcap.spark.folder.Destination;
import java.util.regex.Pattern;

/**
 * The single files that opcap writes, and how each is known by its start. Only a file of the same kind is replaced, so a
 * mark must go on matching what every release wrote.
 */
public enum OwnFile {
    PAGE("a page", "\\A<!DOCTYPE html>(?s:.*)" + Pattern.quote(Destination.OWN_PAGE)),
    MODEL("a model file", "(?m)^# (Fitted by opcap |A bank with .* by opcap granularity)"),
    ROW_LIST("a list of rows", "\\A.*\\bfirst_line,last_line,rows,fate\\b"),
    EVENTS("an export of events", "\\A\ufeff?scenario,weight,event,time,day,cell,amount,claim,cause,"),
    SWEEP("a sweep's results", "\\A\\{\\s*\"format\": \\d+,\\s*\"sweep\":");

    private final String noun;
    private final Pattern mark;

    OwnFile(String noun, String mark) {
        this.noun = noun;
        this.mark = Pattern.compile(mark);
    }

    /** An empty file holds nothing to lose, and is what mktemp makes. */
    boolean mayReplace(String start) {
        return start.isEmpty() || mark.matcher(start).find();
    }

    String noun() {
        return noun;
    }
}
