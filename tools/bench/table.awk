# Prints a table, in aligned columns or, if `markdown` is set, as Markdown. Cells are split at "|".

# `alignment` has an l or an r for each column.
function table_start(headings, alignment) {
    table_rows = 0
    table_alignment = alignment
    split("", table_width)
    table_add(headings)
}

function table_add(text,    cells, count, column) {
    table_rows++
    count = split(text, cells, "|")
    for (column = 1; column <= length(table_alignment); column++) {
        table_cell[table_rows, column] = column <= count ? cells[column] : ""
        if (length(cells[column]) > table_width[column]) table_width[column] = length(cells[column])
    }
}

function table_print(    row, column, left, text, rule) {
    print ""
    for (row = 1; row <= table_rows; row++) {
        text = rule = markdown ? "|" : ""
        for (column = 1; column <= length(table_alignment); column++) {
            left = substr(table_alignment, column, 1) == "l"
            rule = rule (left ? " --- |" : " --: |")
            if (markdown) text = text " " table_cell[row, column] " |"
            else text = text sprintf("%" (left ? "-" : "") table_width[column] "s  ", table_cell[row, column])
        }
        sub(/ +$/, "", text)
        print text
        if (markdown && row == 1) print rule
    }
}
