#include "model.h"

#include <stdlib.h>

static bool index_edits(Model *model) {
    const ModelFile *file = &model->file;
    if (!(model->edit_starts = calloc(file->edit_shifts.count, sizeof *model->edit_starts)))
        return false;
    for (size_t edit = 0, offset = 0; edit < file->edit_shifts.count; edit++, offset++) {
        model->edit_starts[edit] = offset;
        while (u8_at(file->edit_texts, offset))
            offset++;
    }
    return true;
}

Model *model_load(const uint8_t *data, size_t size, char cause[CAUSE_SIZE]) {
    *cause = '\0';
    Model *model = calloc(1, sizeof *model);
    if (model && model_file_read(&model->file, data, size, cause) &&
        characters_unpack(&model->characters, &model->file) && index_edits(model) &&
        automaton_unpack(&model->tails, &model->file.tails, model->file.alphabet.count))
        return model;
    model_free(model);
    return NULL;
}

bool model_reads_targets(const Model *model) {
    return model->file.version > 2;
}

void model_free(Model *model) {
    if (!model)
        return;
    characters_free(&model->characters);
    free(model->edit_starts);
    automaton_free(&model->tails);
    table_free(&model->alternatives);
    for (Spelling *each = model->spellings; each < model->spellings + SPELLINGS; each++) {
        automaton_free(&each->suffixes);
        table_free(&each->roots);
        table_free(&each->firsts);
        table_free(&each->seconds);
        for (size_t guesser = 0; guesser < GUESSERS; guesser++)
            table_free(&each->endings[guesser]);
    }
    free(model);
}
