#include "app/recent.h"

#define APP_NAME "Saddle"
enum { MOST_RECENT = 10 };

void recent_add(GFile *file) {
  g_autofree char *uri = g_file_get_uri(file);
  GtkRecentData data = {.mime_type = (char *)"text/plain",
                        .app_name = (char *)APP_NAME,
                        .app_exec = (char *)"saddle %f"};
  g_mkdir_with_parents(g_get_user_data_dir(), 0700);
  gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}

static int newest_first(gconstpointer a, gconstpointer b) {
  return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                             gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

static void fill(GMenu *menu) {
  g_autolist(GtkRecentInfo) items =
      g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()), newest_first);
  g_menu_remove_all(menu);
  int count = 0;
  for (GList *link = items; link && count < MOST_RECENT; link = link->next) {
    GtkRecentInfo *info = link->data;
    if (!gtk_recent_info_has_application(info, APP_NAME) || !gtk_recent_info_exists(info))
      continue;
    g_autoptr(GString) label = g_string_new(gtk_recent_info_get_display_name(info));
    g_string_replace(label, "_", "__", 0); /* one would mark a mnemonic */
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, "win.open-source", "s", gtk_recent_info_get_uri(info));
    g_menu_append_item(menu, item);
    count++;
  }
  if (count == 0)
    g_menu_append(menu, "No Recent Files", "win.none");
}

GMenuModel *recent_menu_new(void) {
  GMenu *menu = g_menu_new();
  g_signal_connect_object(gtk_recent_manager_get_default(), "changed", G_CALLBACK(fill), menu,
                          G_CONNECT_SWAPPED);
  fill(menu);
  return G_MENU_MODEL(menu);
}
