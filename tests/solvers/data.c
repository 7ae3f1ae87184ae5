#include "tests/support/support.h"

#include "solvers/data/generate.h"
#include "solvers/learning/learning.h"

#include <glib/gstdio.h>

static Solution *try_file(const char *contents, const char *keys, GError **error) {
  g_autofree char *path = scratch_file("table.csv", contents, -1);
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *text = g_strconcat("data: table.csv\n", keys, NULL);
  return solve_document(document_new(text, "test", folder), NULL, error);
}

static const Dataset *data_of(const Solution *solution) {
  return ((const Learning *)solution)->data;
}

static void assert_summary(const char *contents, const char *keys, const char *expected) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Solution) solution = try_file(contents, keys, &error);
  g_assert_no_error(error);
  g_autofree char *summary = dataset_summary(data_of(solution));
  g_assert_cmpstr(summary, ==, expected);
}

/* Each of these is the same four points. */
static void test_same_data_many_ways(void) {
  static const char *const FILES[][2] = {
      {"1.5,2,1\n-3,0,1\n4,5.25,-1\n6,7,-1", "4 rows, 2 features"},
      {"My survey\nTable 3\n\nlength,width,kind\n1.5,2,b\n\n-3,0,b\n,,\n4,5.25,a\n6,7,a\n",
       "4 rows, 2 features, label: kind; 2 title lines skipped"},
      {"\uFEFFx;y;c\r\n1,5;2;1\r\n−3;0;1\r\n4;5,25;0\r\n6;7;0\r\n", "4 rows, 2 features, label: c"},
      {"sep=;\n1,5;2;2;\n-3;0;2;\n4;5,25;1;\n6;7;1;\n", "4 rows, 2 features"},
      {"1,5\t2\tup\n-3\t0\tup\n4\t5,25\tdown\n6\t7\tdown", "4 rows, 2 features"},
      {"  1.5   2  1\n\t-3 0 1\n 4\u00A05.25 -1\n# note\n6 7 -1   \n  ", "4 rows, 2 features"},
      {"1,5 2 1\n-3 0 1\n4 5,25 -1\n6 7 -1", "4 rows, 2 features"},
      {"\"a, \"\"b\"\"\",\"c\",\"d\"\n\"1.5\",\"2\",\"x, y\"\n-3, 0, \"x, y\"\n4,5.25,z\n6,7,z",
       "4 rows, 2 features, label: d"},
      {"id,name,p,q,k\n1,Ann,1.5,2,y\n2,Bo,-3,0,y\n3,Cy,4,5.25,n\n4,Di,6,7,n",
       "4 rows, 2 features, label: k; not used: id, name"},
      {",0,1,2\n0,1.5,2,1\n1,-3,0,1\n2,4,5.25,-1\n3,6,7,-1",
       "4 rows, 2 features, label: 2; not used: column 1"},
      {"\"p\" \"q\" \"k\"\n\"1\" 1.5 2 1\n\"2\" -3 0 1\n\"3\" 4 5.25 0\n\"4\" 6 7 0",
       "4 rows, 2 features, label: k; not used: column 1"},
      {"Group one:\n\n1.5 2\n-3 0\n\nGroup two:\n4 5.25\n6 7", "4 rows, 2 features, label: title"},
      {"Class 1\n1.5 2\n-3 0\nClass 2\n4 5.25\n6 7", "4 rows, 2 features, label: title"},
      {"ill\nx,y\n1.5,2\n-3,0\nwell\nx,y\n4,5.25\n6,7", "4 rows, 2 features, label: title"},
      {"+1 1:1.5 2:2\n+1 1:-3 # no second\n-1 1:4 2:5.25\n-1 1:6 2:7 \n", "4 rows, 2 features"},
      {"1 0:1.5 1:2\n1 0:-3 # c\n-1 0:4 1:5.25\n-1 0:6 1:7", "4 rows, 2 features"},
      {"x = [1.5 2; -3 0; 4 5.25; 6 7];\ny = [1 1 -1 -1];", "4 rows, 2 features"},
      {"np.array([[1.5, 2, 1], [-3, 0, 1], [4, 5.25, -1], [6, 7, -1]], dtype=float)",
       "4 rows, 2 features"},
      {"A = [1.5 2; -3 0];\nB = [4 5.25\n6 7];", "4 rows, 2 features"},
      {"array([[ 1.5, 2., 1.],\n  [-3., 0., 1.],\n  [4., 5.25, -1.],\n  [6., 7., -1.]])",
       "4 rows, 2 features"},
      {"1.5 2 1;\n-3 0 1;\n4 5.25 -1;\n6 7 -1;\n", "4 rows, 2 features"},
  };
  static const double X[] = {1.5, 2, -3, 0, 4, 5.25, 6, 7}, Y[] = {1, 1, -1, -1};
  for (gsize i = 0; i < G_N_ELEMENTS(FILES); i++) {
    g_test_message("file %zu", i);
    g_autoptr(GError) error = NULL;
    g_autoptr(Solution) solution = try_file(FILES[i][0], "topic: svm", &error);
    g_assert_no_error(error);
    g_autofree char *summary = dataset_summary(data_of(solution));
    g_assert_cmpstr(summary, ==, FILES[i][1]);

    /* And again after it has been copied into an exercise. */
    g_autoptr(Document) empty = document_new("topic: svm\n", "test", NULL);
    g_autofree char *text = source_with_table(empty, data_of(solution)->table);
    g_autoptr(Solution) copied = solve_text("%s", text);
    for (int k = 0; k < 2; k++) {
      const Dataset *data = data_of(k ? copied : solution);
      g_assert_cmpmem(data->x->v, sizeof(double) * data->count * data->n, X, sizeof X);
      g_assert_cmpmem(data->y, sizeof Y, Y, sizeof Y);
    }
  }
}

static void test_faults_name_their_row(void) {
  static const char *const FILES[][3] = {
      {"x,y,c\n1,2,a\n3,,b\n5,6,a", "table.csv:3:1:", "row 2 has a missing value in y"},
      {"1,2,a\nNA,4,b\n5,6,a", "table.csv:2:1:", "row 2 has a missing value"},
      {"1,2,a\n3,4,\n5,6,b\n7,8,b", "table.csv:2:1:", "row 2 has a missing label"},
      {"1 2 1\n3 4\n5 6 -1\n7 8 -1", "table.csv:2:1:", "row 2 has 2 values"},
      {"1,2,1\n3,4,1\n5,6,7,-1", "table.csv:3:1:", "row 3 has 4 values"},
      {"1,2,a\n3,4,b\n\n5,6,c", "table.csv:4:1:", "row 3 has a third class, 'c'"},
      {"1,2,a\n3kg,4,b\n5,6,a", "table.csv:2:1:", "'3kg' is not a number"},
      {"1,2,a\nabc,4,b\n5,6,a", "table.csv:2:1:", "'abc' is not a number"},
      {"x,y,c\n(1.5),2,1\n3,4,1\n5,6,0", "table.csv:2:1:", "'(1.5)' is not a number"},
      {"x,c\n#DIV/0!,1\n3,1\n5,0", "table.csv:2:1:", "is not a number"},
      {"x c\nabout 1\n3 1\n5 0", "table.csv:2:1:", "'about' is not a number"},
      {"1,5;2;a\n1.234;4;b", "table.csv:2:1:", "one decimal mark"},
      {"\"1,234\",2,a\n3,4,b", "table.csv:1:1:", "decimals or thousands"},
      {"1 2 1\nsome words here\n3 4 -1", "table.csv:2:1:", "line of text"},
      {"1,2,a\n3,4,a", "table.csv:1:1:", "two classes"},
      {"1 2:1 1:1\n-1 1:1", "table.csv:1:1:", "index above 2"},
      {"1 99999999:1", "table.csv:1:1:", "at most"},
      {"name x c\nNew York 1 1\nRome 2 0\nParis 3 1", "table.csv:2:1:", "row 1 has 4 values"},
      {"New York 1 1\nRome 2 0\nParis 3 1", "table.csv:1:1:", "row 1 has 4 values"},
      {"name x c\nOslo 1\nRome 2 0\nParis 3 1", "table.csv:2:1:", "row 1 has 2 values"},
      {"h\n1,5\n2,5\n3,7", "table.csv:1:1:", "decimals or split two columns"},
      {"ans =\n\n1.0e+03 *\n\n1.0 2.0\n2.0 3.0", "table.csv:3:1:", "MATLAB's common factor"},
      {"x = [1 2 3];\ny = [1 -1];", "table.csv:2:1:", "one value for each point"},
      {"x,c\n1/2,1\n1,0\n3/2,1", "test:1:", "x has values such as '1/2'"},
      {"c,x,y\na,1,2\na,2,3\nb,5,6", "table.csv:4:1:", "'label: c'"},
      {"", "table.csv:1:1:", "no rows"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(FILES); i++) {
    g_test_message("file %zu", i);
    g_autoptr(GError) error = NULL;
    g_assert_null(try_file(FILES[i][0], "topic: svm", &error));
    g_autofree char *message = error_describe(error);
    assert_has(message, FILES[i][1]);
    assert_has(message, FILES[i][2]);
  }
}

static void test_thousands(void) {
  static const char *const FILES[] = {"\"1,250.5\",a\n\"2,000,000\",b", "1.250,5;a\n2.000.000;b",
                                      "1 250,5;a\n2\u00A0000\u00A0000;b"};
  for (gsize i = 0; i < G_N_ELEMENTS(FILES); i++) {
    g_autoptr(Solution) solution = try_file(FILES[i], "topic: svm", NULL);
    g_assert_cmpfloat(data_of(solution)->x->v[0], ==, 1250.5);
    g_assert_cmpfloat(data_of(solution)->x->v[1], ==, 2e6);
  }
}

static void test_choosing_columns(void) {
  const char *file = "kind,a,b,c\nu,1,2,3\nv,4,,6\nu,7,8,9";
  g_autoptr(Solution) solution = try_file(file, "topic: svm\nlabel: Kind\ncolumns: c, 2", NULL);
  g_assert_cmpmem(data_of(solution)->x->v, 6 * sizeof(double), ((double[]){3, 1, 6, 4, 9, 7}),
                  6 * sizeof(double));
  g_autoptr(GError) error = NULL;
  g_assert_null(try_file(file, "topic: svm\nlabel: knid", &error));
  assert_has(error->message, "'kind'");
}

/* The points vary most along (1, 2, 2)/3, where they lie at −3, 0 and 3. */
static void test_principal_components(void) {
  g_autoptr(Solution) solution =
      solve_text("topic: clustering\nk: 1\nprojection: principal\ndata: [4 3 3; 5 5 5; 6 7 7]");
  const Dataset *data = data_of(solution);
  for (int i = 0; i < 3; i++) {
    assert_near(plane_coordinate(data, ROW(data->x, i), 0), 3 * (i - 1), 1e-12);
    assert_near(plane_coordinate(data, ROW(data->x, i), 1), 0, 1e-12);
  }
  assert_near(data->plane.share, 1, 1e-12);
}

static void test_moved_folder(void) {
  g_autofree char *data = scratch_file("before/sets/50% #1.csv", "1,2\n3,4\n", -1);
  g_autofree char *before = scratch_path("before"), *after = scratch_path("after");
  g_autofree char *inner = g_build_filename(before, "work", NULL),
                  *moved = g_build_filename(after, "work", NULL);
  g_autofree char *text = g_strdup_printf("topic: clustering\nk: 1\ndata: \"%s\"\n", data);
  g_autoptr(Document) document = document_new(text, "test", NULL);
  g_autofree char *saved = source_rebased(document, &CLUSTERING_TOPIC, inner);
  g_mkdir(inner, 0700);
  g_assert_cmpint(g_rename(before, after), ==, 0);
  g_autoptr(GError) error = NULL;
  g_autoptr(Solution) solution = solve_document(document_new(saved, "test", moved), NULL, &error);
  g_assert_no_error(error);
  g_assert_cmpint(data_of(solution)->count, ==, 2);
}

static void test_text_survives_in_an_exercise(void) {
  g_autoptr(DataTable) table =
      data_table_parse("\"50% (of)\",\"=cmd()\"\n1,\"a#[\"\"$\"\n2,b", NULL);
  g_autoptr(Document) empty = document_new("topic: svm\n", "test", NULL);
  g_autofree char *text = source_with_table(empty, table);
  g_autoptr(Solution) solution = solve_text("%sC: 1", text);
  g_assert_cmpstr(data_of(solution)->table->names[0], ==, "50% (of)");
  g_assert_cmpstr(data_of(solution)->classes[0].text, ==, "a#[\"$");
}

static void test_generators_are_seeded(void) {
  for (Generator generator = 0; generator < GENERATE_FEW; generator++) {
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    for (int i = 0; i < 3; i++) {
      g_autoptr(DataTable) table = generate_data(
          generator, generator < GENERATE_CURVE ? RESPONSE_LABEL : RESPONSE_TARGET, 20, i / 2);
      g_assert_cmpint(table->rows, ==, 20);
      g_ptr_array_add(texts, data_table_to_text(table));
    }
    g_assert_cmpstr(texts->pdata[0], ==, texts->pdata[1]);
    g_assert_cmpstr(texts->pdata[0], !=, texts->pdata[2]);
  }
}

/* Any text at all is either refused with a place, or gives a table that can be written out. */
static void test_random_text(void) {
  static const char *const PIECES[] = {"1",  "-2.5", "3,5", ",",   ";",     "\t",  " ",
                                       "\n", "\n",   "\"",  "a",   "é",     "1:2", "#",
                                       "[",  "]",    "NA",  "A =", "\u00A0"};
  g_autoptr(GRand) random = g_rand_new_with_seed(6);
  int tables = 0;
  for (int round = 0; round < 20000; round++) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = g_rand_int_range(random, 0, 25); i > 0; i--)
      g_string_append(text, PIECES[g_rand_int_range(random, 0, G_N_ELEMENTS(PIECES))]);
    g_autoptr(GError) error = NULL;
    g_autoptr(DataTable) table = data_table_parse(text->str, &error);
    g_assert_true(table ? table->rows > 0 && table->columns > 0
                        : input_error_place(&error) != NULL);
    g_autofree char *written = table ? data_table_to_text(table) : NULL;
    tables += written && g_utf8_validate(written, -1, NULL);
  }
  g_assert_cmpint(tables, >, 1000);
}

static void test_commented_rows(void) {
  assert_summary("name,x,y\n#1,1,2\n#2,2,3\nc,3,4\nd,4,6", "topic: regression",
                 "4 rows, 1 feature, target: y; not used: name");
  static const char *const DOUBTFUL[] = {"x,y\n#1,2\n3,4\n5,6", "3 4\n% 1 2\n5 6",
                                         "n,y\n#a,2\nb,4\nc,6"};
  for (gsize i = 0; i < G_N_ELEMENTS(DOUBTFUL); i++) {
    g_autoptr(DataTable) table = data_table_parse(DOUBTFUL[i], NULL);
    g_assert_cmpint(table->rows, ==, 2);
    g_assert_cmpint(table->doubts->len, ==, 1);
    assert_has(table->doubts->pdata[0], "skipped as a comment");
  }
  g_autoptr(DataTable) plain = data_table_parse("# in 2020, \"by hand\n3,4,a\"\n5,6,b", NULL);
  g_assert_cmpint(plain->rows, ==, 2);
  g_assert_cmpint(plain->doubts->len, ==, 0);
}

static void test_positive_class(void) {
  static const struct {
    const char *file, *keys;
    double first;
  } CASES[] = {
      {"1,a\n2,b", "topic: svm\npositive: b", -1},
      {"1,a\n2,b", "topic: svm\npositive: c", 1},
      {"Class -1:\n1 2\n2 3\nClass +1:\n5 6\n6 7", "topic: svm", -1},
      {"Class +1:\n1 2\n2 3\nClass -1:\n5 6\n6 7", "topic: svm", 1},
      {"1,0\n2,1", "topic: svm\npositive: 0", 1},
      {"1,a\n2,b #1", "topic: svm\npositive: \"b #1\"", -1},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_autoptr(Solution) solution = try_file(CASES[i].file, CASES[i].keys, NULL);
    g_assert_cmpfloat(data_of(solution)->y[0], ==, CASES[i].first);
  }
}

static void test_header_of_years(void) {
  const char *keys = "topic: clustering\nk: 1", *file = "country,2019,2020\nA,1,2\nB,2,3\nC,5,6";
  assert_summary(file, keys, "3 rows, 2 features; not used: country");
  g_autoptr(DataTable) table = data_table_parse(file, NULL);
  assert_has(table->doubts->pdata[0], "header of years");
  g_autofree char *copy = data_table_to_text(table);
  assert_summary(copy, keys, "3 rows, 2 features; not used: country");
  table->names[2] = "7";
  g_autofree char *renamed = data_table_to_text(table);
  assert_summary(renamed, keys, "3 rows, 2 features; not used: country");
  assert_summary("\"1\",\"2\"\n\"3\",\"4\"", keys, "2 rows, 2 features");
  assert_summary("Ann,1950,2020\nBo,1931,1999\nCy,1940,2001", keys,
                 "3 rows, 2 features; not used: column 1");
}

static void test_ids(void) {
  assert_summary("year,index\n2000,100\n2001,103\n2002,108", "topic: regression",
                 "3 rows, 1 feature, target: index");
  assert_summary("year,rate,index\n2000,1.5,100\n2001,2.5,103", "topic: regression\nmethod: svr",
                 "2 rows, 2 features, target: index");
  assert_summary("NO,NO2,O3\n12,30,40\n15,31,22\n12,18,50", "topic: clustering\nk: 1",
                 "3 rows, 3 features");
}

static void test_range(void) {
  g_autofree char *message = refusal_of("topic: regression\nx: 1:5\ny: [1 2 3 4 5]");
  assert_has(message, "test:2:4: ranges such as '1:5' are not read");
}

static void test_header_line(void) {
  static const char *const FILES[][2] = {
      {"x,y\ncm,kg\n1,2\n2,3", "2 rows, 1 feature, target: y; 1 title line skipped"},
      {"| x | y |\n|---|---|\n| 1 | 2 |\n| 2 | 3 |",
       "2 rows, 1 feature, target: y; 1 title line skipped"},
      {"My data\nx y\n1 2\n2 3", "2 rows, 1 feature, target: y; 1 title line skipped"},
      {"Exam 2023\n1 2\n2 3", "2 rows, 1 feature; 1 title line skipped"},
      {"% fat,weight\n1,2\n2,3", "2 rows, 1 feature, target: weight"},
      {"# x,y\n1,2\n2,3", "2 rows, 1 feature, target: y"},
      {"# Measured in Pisa, by hand\n1,2\n2,3", "2 rows, 1 feature"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(FILES); i++)
    assert_summary(FILES[i][0], "topic: regression", FILES[i][1]);
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  g_test_add_func("/data/same-data-many-ways", test_same_data_many_ways);
  g_test_add_func("/data/faults", test_faults_name_their_row);
  g_test_add_func("/data/thousands", test_thousands);
  g_test_add_func("/data/columns", test_choosing_columns);
  g_test_add_func("/data/principal-components", test_principal_components);
  g_test_add_func("/data/moved-folder", test_moved_folder);
  g_test_add_func("/data/text-survives", test_text_survives_in_an_exercise);
  g_test_add_func("/data/generators", test_generators_are_seeded);
  g_test_add_func("/data/random-text", test_random_text);
  g_test_add_func("/data/commented-rows", test_commented_rows);
  g_test_add_func("/data/positive-class", test_positive_class);
  g_test_add_func("/data/header-of-years", test_header_of_years);
  g_test_add_func("/data/ids", test_ids);
  g_test_add_func("/data/range", test_range);
  g_test_add_func("/data/header-line", test_header_line);
  return g_test_run();
}
