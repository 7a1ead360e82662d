const COLUMNS = ['id', 'product', 'quantity'];

export function createOrders() {
  return [
    { id: 1, product: 'Teapot', quantity: 2 },
    { id: 2, product: 'Cups, blue', quantity: 6 },
  ];
}

export function validateOrder(values) {
  const product = String(values.product ?? '').trim();
  const quantity = Number(values.quantity);

  const errors = {};
  if (product === '') errors.product = 'Name a product';
  if (!Number.isInteger(quantity) || quantity < 1) errors.quantity = 'Order at least 1';
  return Object.keys(errors).length > 0 ? { errors } : { order: { product, quantity } };
}

export function toCsv(orders) {
  const rows = [COLUMNS, ...orders.map((order) => COLUMNS.map((column) => order[column]))];
  return rows.map((row) => `${row.map(toCell).join(',')}\r\n`).join('');
}

function toCell(value) {
  const text = String(value);
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
