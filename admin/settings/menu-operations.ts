import { graphql } from '../generated/gql.ts';

export const MENU_NAMES = graphql(`
  query MenuNames {
    site {
      menus {
        name
      }
    }
  }
`);

// Saving replaces the whole menu, so an item that was not read would be lost.
export const MENU = graphql(`
  query MenuItems($name: String!) {
    site {
      menu(name: $name) {
        items(includeHidden: true) {
          ...MenuLink
          children {
            ...MenuLink
            children {
              ...MenuLink
            }
          }
        }
      }
    }
  }
`);

export const SET_MENU = graphql(`
  mutation MenuSet($name: String!, $items: [MenuItemInput!]!) {
    result: setMenu(name: $name, items: $items) {
      menu {
        name
      }
      userErrors {
        ...UserError
      }
    }
  }
`);

export const DELETE_MENU = graphql(`
  mutation MenuDelete($name: String!) {
    result: deleteMenu(name: $name) {
      userErrors {
        ...UserError
      }
    }
  }
`);
