package dev.nowait.files.table;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the labels in an order table mean. All are compared by their {@link Words#key}. */
final class Vocabulary {
    private static final Pattern ID = Pattern.compile(
            "((work|production)?orders?|jobs?|lot|batch|auftrag|auftrags|commande|pedido)(id|no|nr|num|number|nummer|name)?"
                    + "|id|no|nr|name|item|product");
    private static final Pattern FAMILY = Pattern.compile("(product)?family");
    private static final Pattern RELEASE = Pattern.compile("released?(at|on|date|time|datetime)?");
    private static final Pattern DUE = Pattern.compile("due(at|by|on|date|time|datetime)?");
    private static final Pattern WEIGHT = Pattern.compile("weights?");

    /** Columns of numbers that would read well as durations, and seldom are. */
    private static final Pattern NOT_A_STAGE = Pattern.compile(
            "qty.*|quantity.*|amount|count|pieces|pcs|units|menge|anzahl|priority|prio|rank|price|cost|value|kg|mass"
                    + "|(batch|lot)?size|volume|length|width|height|thickness|temp|temperature|deadline|sku|index"
                    + "|position|sequence|seq|year|week|shift|line|customer|family|sum|summe|gesamt|total.*"
                    + "|(customer|article|item|product|part|material|line)(id|no|nr|number|code)|unnamed\\d*");

    private static final Pattern TOTAL =
            Pattern.compile("(grand|sub)?totals?|sums?|summe|gesamt|gesamtsumme|totaal|totale|somme|average");

    private static final Pattern LONGER_UNIT = Pattern.compile("(?i)minut|hour|stunde|\\b(mins?|hrs?)\\b|\\bh$");

    private Vocabulary() {}

    static boolean namesId(String label) {
        return label.equals("#") || is(ID, label);
    }

    /** The role of an optional column, or null for any other. */
    static Column.@Nullable Role optionalColumn(String name) {
        if (is(FAMILY, name)) {
            return Column.Role.FAMILY;
        }
        if (is(RELEASE, name)) {
            return Column.Role.RELEASE;
        }
        if (is(DUE, name)) {
            return Column.Role.DUE;
        }
        return is(WEIGHT, name) ? Column.Role.WEIGHT : null;
    }

    static boolean isSeldomAStage(String name) {
        return is(NOT_A_STAGE, name);
    }

    static boolean mentionsLongerUnit(String text) {
        return LONGER_UNIT.matcher(text).find();
    }

    static boolean namesTotal(String label) {
        return is(TOTAL, label);
    }

    private static boolean is(Pattern meaning, String label) {
        return meaning.matcher(Words.key(label)).matches();
    }
}
