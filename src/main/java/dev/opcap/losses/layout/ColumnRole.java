package dev.opcap.losses.layout;

import java.util.regex.Pattern;

/** What a column's heading says that it holds. The patterns match {@code Words.of}. */
enum ColumnRole {
    DATE(".*(\\b(dates?|fecha|data|dato|dt|day|timestamp|datetime|occurred|discovered|booked|when)|datum|"
            + "(loss|event|booking|accounting|occurrence|discovery)date)\\b.*"),
    /** Less exact than a date. */
    YEAR(
            ".*\\b(year|yr|fy|jahr|geschaftsjahr|gj|annee|exercice|ano|ejercicio|anno|esercizio|jaar|boekjaar|ar|quarter|quartal|month|period|time|occurrence)\\b.*"),
    /** It completes a column of years. */
    MONTH("(\\w+ )?(month|mth|monat|mois|mes|mese|maand|maned|manad)( (no|nr|number|name))?"),
    AMOUNT("(?!.*\\b(id|ref|reference|no|nr|number|code|type|category|count|rate|threshold|cent(er|re))\\b)"
            + "(?!(?!.*\\b(net|gross|loss)\\b).*\\b(recover\\w*|insur\\w*)\\b)"
            + ".*(\\b(amt|loss|losses|gross|net|total|severity|value|cost|impact|montant|perte|importe|importo|valor"
            + "|grossloss|netloss)|amount|betrag|bedrag|verlust|schaden|schadenhohe)\\b.*"),
    /** Money too, but it counts only where no heading says {@link #AMOUNT}. */
    PAYMENT(
            "(?!.*\\b(id|ref|reference|no|nr|number|code|type|category|count|rate|threshold|date|year|status|cent(er|re))\\b)"
                    + "(?!.*\\b(recover\\w*|insur\\w*)\\b)"
                    + ".*(\\b(fines?|fined|penalty|penalties|paid|payments?|payouts?|claims?|settlements?|costs|damages?|incurred"
                    + "|indemnit(y|ies|e)|compensation|redress|restitution|write ?offs?|sum|summe|amendes?|penalites?|couts?|dommages?|pertes|sinistres?"
                    + "|paye|multas?|sancion|costes?|costos?|danos?|perdidas?|pagado|monto|sanzion[ei]|costi|dann[oi]|perdit[ae]"
                    + "|pagato|custos?|perdas?|prejuizos?|pago|boetes?|schade|verlies|betaald|belopp|belob|beløb|beløp|forlust|skade"
                    + "|skada|kostnad|bezahlt|gezahlt|verluste)|kosten|strafe|bußgeld|bussgeld|geldbuße|geldbusse|zahlung|schadenss?umme)\\b.*"),
    /** A quantity that is not money. "Loss to customers" is money, and "Loss (customers)" is not. */
    QUANTITY(
            ".*(\\b(barrels?|bbls?|barriles|barils|barili|barris|fasser|vaten|bushels?|gallons?|gal|lit(er|re)s?|litr[oi]s?|tons|tonnes?|tonnen|toneladas?|kg|kilos?|kilograms?|lbs|mcf|m3"
                    + "|m2|m(?=[²³])|cubic|[kmg] ?wh|[kmg]w|acres?|hectares?|ha|km|miles|hours?|hrs|minutes?|mins|seconds|stunden|minuten|heures|horas|ore|uren"
                    + "|timer|timmar|percent(age)?|pct|prozent|ratio|bps|volume|quantity|qty|menge|anzahl|stuck|nombre|cantidad|aantal"
                    + "|fatalities|deaths|injuries|duration|dauer|score|rating)"
                    + "|(?<!\\b(to|for|by|from|on|\\d{1,3}) )\\b(days|tage|jours|dias|giorni|dagen|units|records|customers|clients|accounts"
                    + "|homes|houses|vehicles|cattle|people|persons|personen|personnes|personas|individuals|users|employees|lives|life|items|transactions|kunden))\\b.*"),
    IDENTIFIER(".*\\b(id|ref|reference|no|nr|num|number|numero|nummer|code|key|index|row|serial|zip|postcode)\\b.*"),
    CELL("(risk |model )?(cell|uom|unit of measure|orc|zelle)( ?(id|name|code))?"),
    BUSINESS_LINE(".*\\b(business ?lines?|line of business|lob|bl|geschaftsfeld|ligne (de )?metier)\\b.*"),
    BUSINESS_UNIT("business ?(unit|area)( (id|name|code))?"),
    EVENT_TYPE(".*\\b((event|risk) ?(type|category|class)|ereignis(typ|kategorie))\\b.*"
            + "|(\\w+ )?(et|rc)( (id|name|code|l?\\d))?"),
    CATEGORY("(loss )?category"),
    EVENT_ID("(loss |risk )?(event|incident|ereignis) ?(id|ref|reference|no|nr|number|key)"),
    EVENT("(loss )?(event|incident)"),
    CURRENCY(".*\\b(currency|ccy|curr?|wahrung|waehrung|devise|moneda|valuta)\\b.*");

    private final Pattern heading;

    ColumnRole(String heading) {
        this.heading = Pattern.compile(heading);
    }

    /** The other roles' words are as common in titles. */
    boolean marksHeader() {
        return this != MONTH && this != PAYMENT && this != QUANTITY && this != IDENTIFIER;
    }

    boolean isSaidBy(String words) {
        return heading.matcher(words).matches();
    }
}
