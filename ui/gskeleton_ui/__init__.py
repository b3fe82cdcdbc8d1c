"""The Streamlit app: what its pages share."""
