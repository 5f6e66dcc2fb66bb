package org.fairfeeder.live;

import org.fairfeeder.model.Series;

/**
 * What a schedule has in addition when it is an operating envelope.
 *
 * @param importLimitKw one limit for each interval of the schedule
 * @param outlookExportKw the export limits over the whole look-ahead. Beyond the schedule's end they are only for planning
 * @param outlookImportKw the same for import
 * @param voltVar whether the inverters follow their curves
 */
record Envelope(Series importLimitKw, Series outlookExportKw, Series outlookImportKw, boolean voltVar) {
    static Envelope of(Message message, int count) {
        int ahead = message.length("outlook_export_kw");
        Message.require(ahead >= count, "its outlook is shorter than its limits");
        return new Envelope(
                Series.of(message.numbers("import_limit_kw", count, 0)),
                Series.of(message.numbers("outlook_export_kw", ahead, 0)),
                Series.of(message.numbers("outlook_import_kw", ahead, 0)),
                message.flag("volt_var"));
    }

    void addTo(Draft draft) {
        draft.numbers("import_limit_kw", importLimitKw.size(), importLimitKw::get)
                .numbers("outlook_export_kw", outlookExportKw.size(), outlookExportKw::get)
                .numbers("outlook_import_kw", outlookImportKw.size(), outlookImportKw::get)
                .flag("volt_var", voltVar);
    }
}
